package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.start.SplitMergeMoves;
import mixfit.start.StartGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/** The kinds of proposal: fresh, split, merge, relocate, insert, other model, and double. */
final class Proposals {
  /** The components of a fit that are split or merged in one proposal, the likeliest first. */
  static final int MOVES = 4;

  /** About what a fresh start and a relocation cost together. */
  private static final int PASSES_PER_TRY = 20;

  /** A doubling leaves each component this many rows, or k-means would start it on a few. */
  private static final int MIN_ROWS = 10;

  private final CandidateGrid grid;
  private final StartGenerator generator;

  Proposals(CandidateGrid grid, StartGenerator generator) {
    this.grid = grid;
    this.generator = generator;
  }

  /** Returns a candidate's random numbers for one round, which are the same in every JVM. */
  UniformRandomProvider random(CandidateModel candidate, int round) {
    int key = Objects.requireNonNullElse(candidate.specification().name(), "AUTO").hashCode();
    return generator.random(candidate.components(), -1_000_000L * (round + 1) - key);
  }

  /** Splits each component of a parent's fit across its longest axis. */
  Proposal splitEach(CandidateModel parent, CandidateModel child) {
    SplitMergeMoves moves = generator.around(parent.best().orElseThrow().mixture());
    return Proposal.fresh(
        child,
        Effort.BRIEF,
        () ->
            IntStream.range(0, parent.components())
                .mapToObj(g -> moves.splitLengthwise(g, 0))
                .toList());
  }

  /**
   * Starts a candidate from a neighbour's fit: as it is under another model, or merged or split.
   */
  Proposal fromNeighbour(
      CandidateModel candidate,
      CandidateFit source,
      boolean thorough,
      UniformRandomProvider random) {
    Mixture fit = source.mixture();
    if (fit.size() == candidate.components()) {
      return Proposal.from(candidate, Effort.RIVALS, List.of(source.asStart()));
    }
    if (fit.size() > candidate.components()) {
      return Proposal.fresh(
          candidate, Effort.RIVALS, () -> generator.around(fit).merges(thorough ? MOVES - 1 : 1));
    }
    return thorough
        ? Proposal.fresh(candidate, Effort.RIVALS, () -> splits(fit, random))
        : Proposal.fresh(candidate, Effort.SHORT, () -> generator.around(fit).splits(1));
  }

  private List<Mixture> splits(Mixture fit, UniformRandomProvider random) {
    SplitMergeMoves moves = generator.around(fit);
    List<Mixture> starts = new ArrayList<>(moves.splits(MOVES));
    starts.add(moves.addAtRandom(random));
    return starts;
  }

  /** Gives a new component to the rows that a fit explains worst. */
  Proposal forWorstRows(CandidateModel candidate, Mixture fit) {
    return Proposal.fresh(
        candidate, Effort.RIVALS, () -> List.of(generator.around(fit).addForWorstRows(0)));
  }

  /**
   * Returns starts from scratch, and starts that move one component of the candidate's best fit.
   */
  List<Proposal> restarts(CandidateModel candidate, int wanted, UniformRandomProvider random) {
    int[] tries = {0};
    return List.of(
        new Proposal(
            candidate,
            Effort.RIVALS,
            left -> {
              tries[0] = (int) Math.min(wanted, left / PASSES_PER_TRY);
              return Start.fresh(fresh(candidate.components(), tries[0], random));
            }),
        Proposal.fresh(
            candidate,
            Effort.RIVALS,
            () ->
                candidate
                    .best()
                    .map(it -> relocations(it.mixture(), tries[0], random))
                    .orElse(List.of())));
  }

  private List<Mixture> fresh(int components, int tries, UniformRandomProvider random) {
    List<Mixture> starts = new ArrayList<>();
    for (int k = 0; k < tries; k++) {
      int number = 2 + random.nextInt(1 << 30);
      starts.add(
          k % 2 == 0
              ? generator.randomRows(components, number)
              : generator.kMeans(components, number));
    }
    return starts;
  }

  private List<Mixture> relocations(Mixture fit, int tries, UniformRandomProvider random) {
    List<Mixture> starts = new ArrayList<>();
    int first = random.nextInt(fit.size());
    for (int k = 0; k < tries; k++) {
      SplitMergeMoves moves = generator.around(fit.without((first + k) % fit.size()));
      int component = random.nextInt(fit.size() - 1);
      starts.add(
          switch (random.nextInt(6)) {
            case 0 -> moves.splitRadially(component);
            case 1, 2 -> moves.addAtRandom(random);
            default -> moves.splitAtRandom(component, random);
          });
    }
    return starts;
  }

  /**
   * Gives a component to rows that lie much denser than a candidate's fit expects: with one more
   * component if there is room, and also under free volumes, which a tight group needs.
   */
  List<Proposal> insertions(CandidateModel from) {
    List<Mixture> grown =
        generator.around(from.best().orElseThrow().mixture()).addForExcessDensity(2);
    if (grown.isEmpty()) {
      return List.of();
    }
    grid.grow();
    int components = Math.min(from.components() + 1, grid.max());
    Specification own = from.specification();
    List<Proposal> insertions = new ArrayList<>();
    Stream.concat(
            Stream.of(own),
            own.withFreeVolumes().stream().filter(grid.space().specifications()::contains).limit(1))
        .distinct()
        .flatMap(model -> grid.find(model, components).stream())
        .filter(host -> components > 1)
        .forEach(
            host -> {
              for (Mixture start : grown) {
                insertions.add(
                    Proposal.fresh(
                        host,
                        Effort.RIVALS,
                        () ->
                            components == start.size()
                                ? List.of(start)
                                : generator.around(start).merges(1)));
              }
            });
    return insertions;
  }

  /**
   * Tries two and four times the grid's components, and returns a fit that beats the grid's best.
   * Among many groups, as on a lattice, one more may gain nothing while twice as many gain much.
   */
  Optional<Mixture> doubled() {
    SearchSpace space = grid.space();
    int limit = (int) Math.min(space.scope().max(), grid.data().summary().rows() / MIN_ROWS);
    List<Specification> models =
        Stream.concat(
                Stream.of(space.specifications().get(0)),
                grid
                    .leader()
                    .filter(it -> !Budget.isCostly(grid))
                    .map(CandidateModel::specification)
                    .stream())
            .distinct()
            .toList();
    return IntStream.of(2, 4)
        .map(times -> Math.min(limit, times * grid.max()))
        .filter(components -> components > grid.max())
        .distinct()
        .mapToObj(components -> generator.kMeans(components, 0))
        .flatMap(start -> models.stream().map(model -> beyondTheGrid(model, start)))
        .min(Comparator.comparingDouble(grid::score))
        .filter(probe -> grid.score(probe) < grid.bestScore())
        .map(this::thinned);
  }

  private CandidateModel beyondTheGrid(Specification specification, Mixture start) {
    CandidateModel candidate = new CandidateModel(grid.space(), specification, start.size());
    Race.alone(grid.data(), List.of(Proposal.fresh(candidate, Effort.SHORT, () -> List.of(start))));
    return candidate;
  }

  /** Merges components for as long as that lowers the score. */
  private Mixture thinned(CandidateModel probe) {
    Mixture fit = probe.best().orElseThrow().mixture();
    if (fit.size() == grid.space().scope().min()) {
      return fit;
    }
    CandidateModel fewer =
        beyondTheGrid(probe.specification(), generator.around(fit).merges(1).get(0));
    return grid.score(fewer) < grid.score(probe) ? thinned(fewer) : fit;
  }
}
