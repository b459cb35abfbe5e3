package mixfit.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.data.Sampler;
import mixfit.data.Summary;
import mixfit.mixture.Mixture;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.start.LowDensityImportance;
import mixfit.start.StartGenerator;

/**
 * Finds the best model: explores on a sample, follows the leaders on more rows, finishes on all.
 */
final class Search {
  /** Starts for any number of rows are made on a sample of at most this many cells. */
  private static final long MAX_SEEDING_CELLS = 2_000_000;

  private final SearchSpace space;
  private final boolean automatic;

  /** The largest plain sample so far. */
  private Rows sample;

  private Search(SearchSpace space) {
    this.space = space;
    automatic = space.settings().get(Options.INIT) == Initialisation.AUTO;
    int dimension = space.data().summary().dimension();
    long perCluster = Math.max(50, 4 * Math.min(dimension, 100));
    sample = draw(Math.max(Sampler.SMALL, space.firstMax() * perCluster));
  }

  /** Returns the finished grid. */
  static CandidateGrid run(SearchSpace space) {
    Mixture start = space.start();
    if (start == null) {
      return new Search(space).explore();
    }
    CandidateGrid grid = new CandidateGrid(space, space.data());
    new FinalFits(grid).runFrom(start);
    return grid;
  }

  /** A sample that would hold most of the rows saves nothing, so it takes them all. */
  private Rows draw(long wanted) {
    long rows = space.data().summary().rows();
    int size = (int) Math.min(Integer.MAX_VALUE, rows < 2 * wanted ? rows : wanted);
    return space.data().sample(size, space.seed());
  }

  private boolean isAll(Dataset rows) {
    return rows.summary().rows() == space.data().summary().rows();
  }

  private CandidateGrid explore() {
    CandidateGrid grid = new CandidateGrid(space, sample);
    StartGenerator generator = space.generator(sample);
    if (automatic) {
      new Sweep(grid, generator, true).run();
      Rounds rounds = new Rounds(grid, generator, Budget.first(grid));
      rounds.run();
      if (space.settings().get(Options.ALL_CANDIDATES)) {
        rounds.runForAll();
      }
    } else {
      new NamedSweep(grid, generator).run();
    }
    Summary all = space.data().summary();
    int columns = all.dimension() + all.levelCounts().length;
    if (!isAll(sample)
        && 2 * sample.summary().rows() < Sampler.LARGE
        && (long) Sampler.LARGE * columns <= MAX_SEEDING_CELLS) {
      sample = draw(Sampler.LARGE);
      grid = follow(grid, sample);
    }
    if (!isAll(grid.data())) {
      grid = follow(grid, space.data());
    }
    FinalFits finishing = new FinalFits(grid);
    finishing.run();
    if (grid.ranked().isEmpty()) {
      // The exploring is by EM, but other algorithms can go on without a cluster that empties.
      finishing.runFrom(generator.kMeans(space.scope().min(), 0));
    }
    return grid;
  }

  /** Lets the leaders, and then the candidates around them, make use of more rows. */
  private CandidateGrid follow(CandidateGrid earlier, Dataset rows) {
    space.report("More rows", 0, 1);
    CriterionExtrapolation extrapolation = new CriterionExtrapolation(earlier, rows);
    List<CandidateModel> measured =
        automatic && rows != sample ? extrapolation.finalists() : earlier.ranked();
    CandidateGrid grid = extrapolation.grid(measured);
    // Rows that the sample lacked can make any fit look best, until the sample's winner has met
    // them.
    Optional<CandidateModel> incumbent =
        measured.stream().findFirst().flatMap(it -> grid.find(it.specification(), it.components()));
    List<Proposal> proposals = new ArrayList<>();
    for (CandidateModel leader :
        Stream.concat(incumbent.stream(), grid.leader().stream()).distinct().toList()) {
      // A component that was too thin on the sample may have rows enough now.
      leader
          .best()
          .filter(fit -> fit.objective().isRegularised())
          .ifPresent(
              fit -> proposals.add(Proposal.from(leader, Effort.BRIEF, List.of(fit.asStart()))));
      proposals.add(Proposal.resume(leader, Effort.SHORT));
    }
    Race.alone(rows, proposals);
    if (automatic) {
      StartGenerator generator =
          space.generator(rows == sample ? sample : withSurprises(incumbent));
      new Rounds(grid, generator, Budget.later(grid, rows == sample))
          .runAfter(incumbent, (double) rows.summary().rows() / earlier.data().summary().rows());
    } else {
      Race.against(
          grid, grid.ranked().stream().map(it -> Proposal.resume(it, Effort.BRIEF)).toList());
    }
    return grid;
  }

  /** Returns the sample with the rows of all the data that a candidate's fit explains worst. */
  private Rows withSurprises(Optional<CandidateModel> candidate) {
    Summary all = space.data().summary();
    int size = (int) sample.summary().rows();
    return candidate
        .flatMap(CandidateModel::best)
        .map(fit -> LowDensityImportance.of(fit.mixture(), sample, all.rows()))
        .map(it -> space.data().sample(new Sampler(all.weight(), size, space.seed(), it)))
        .orElse(sample);
  }
}
