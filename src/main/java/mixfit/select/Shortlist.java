package mixfit.select;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.start.StartGenerator;

/**
 * What a brief race by EM found, with none of its fits finished.
 *
 * @param entries the best first, without the doubtful ones unless there are no others
 */
public record Shortlist(List<Entry> entries) {
  public static final Shortlist EMPTY = new Shortlist(List.of());

  /** A candidate's best fit, and its score. */
  public record Entry(
      Specification specification,
      Start start,
      double score,
      double logLikelihood,
      long parameters) {
    public Mixture mixture() {
      return start.mixture();
    }

    public double aic() {
      return 2 * (parameters - logLikelihood);
    }
  }

  /** Searches rows that are few enough to need no sample. */
  public static Shortlist of(SearchSpace space, Rows rows) {
    CandidateGrid grid = new CandidateGrid(space, rows);
    StartGenerator generator = space.generator(rows);
    new Sweep(grid, generator, false).run();
    new Rounds(grid, generator, Budget.brief(grid)).run();
    return of(grid);
  }

  /** Fits one candidate from one start. */
  public static Shortlist from(SearchSpace space, Specification specification, Mixture start) {
    CandidateGrid grid = single(space, space.data(), specification, start.size());
    Race.alone(
        space.data(),
        List.of(Proposal.fresh(grid.candidates().get(0), Effort.RIVALS, () -> List.of(start))));
    return of(grid);
  }

  /**
   * Fits one candidate to rows like the space's, from the given starts and from fresh ones. The
   * effort is fixed: a bootstrap is valid only if the real rows and their replicates get the same.
   *
   * @return nothing if there is no fit to trust
   */
  public static Optional<Entry> refit(
      SearchSpace space,
      Dataset rows,
      StartGenerator generator,
      Specification specification,
      int components,
      List<Mixture> given) {
    CandidateGrid grid = single(space, rows, specification, components);
    CandidateModel candidate = grid.candidates().get(0);
    Race.alone(
        rows,
        List.of(
            Proposal.fresh(candidate, Effort.RIVALS, () -> given),
            Proposal.fresh(
                candidate, Effort.RIVALS, () -> generator.fresh(components, Proposals.MOVES)),
            Proposal.resume(candidate, Effort.LONG)));
    return of(grid).entries().stream().filter(it -> candidate.hasTrustedFit()).findFirst();
  }

  private static CandidateGrid single(
      SearchSpace space, Dataset rows, Specification specification, int components) {
    Scope one =
        space
            .scope()
            .withSpecifications(List.of(specification))
            .withComponents(components, components);
    return new CandidateGrid(space.with(one), rows);
  }

  private static Shortlist of(CandidateGrid grid) {
    List<Entry> entries = new ArrayList<>();
    for (CandidateModel candidate : grid.ranked()) {
      CandidateFit fit = candidate.best().orElseThrow();
      if (entries.isEmpty() || !grid.isDoubtful(candidate)) {
        entries.add(
            new Entry(
                candidate.specification(),
                fit.asStart(),
                grid.score(candidate),
                fit.logLikelihood(),
                candidate.parameters()));
      }
    }
    return new Shortlist(entries);
  }

  /** Returns the best fit of each number of components, the best first. */
  public List<Entry> leaders() {
    Set<Integer> seen = new HashSet<>();
    return entries.stream().filter(fit -> seen.add(fit.mixture().size())).toList();
  }
}
