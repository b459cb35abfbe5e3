package mixfit.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.settings.BadInputException;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What a search found: the winner, and an account of every candidate.
 *
 * @param criteria of the winner's plain density, by which rows are scored
 * @param ranked the winner as it was ranked, with any piled values set apart
 * @param approach the iterations that led to the start of its run
 */
public record SearchResult(
    Specification specification,
    MixtureModel model,
    Regularisation regularisation,
    Run run,
    Criteria criteria,
    Mixture ranked,
    List<Entry> entries,
    List<Warning> warnings,
    List<String> notes,
    List<Trace.Entry> approach) {
  /** What a candidate came to. */
  public enum Outcome {
    /** It was run until it stopped gaining. */
    FITTED,
    DROPPED,
    /** Its score is lower than the winner's, but not to be trusted. */
    PASSED_OVER,
    FAILED
  }

  /**
   * One candidate. A failed one has no fit, criteria or score.
   *
   * @param criteria of its plain density
   * @param score by which it was ranked; NaN if that is the criterion itself
   */
  public record Entry(
      Specification specification,
      int components,
      long parameters,
      @Nullable Mixture fit,
      @Nullable Criteria criteria,
      double score,
      Outcome outcome,
      boolean regularised,
      @Nullable String reason) {
    public static Entry failed(
        Specification specification, int components, long parameters, String reason) {
      return new Entry(
          specification,
          components,
          parameters,
          null,
          null,
          Double.NaN,
          Outcome.FAILED,
          false,
          reason);
    }

    Entry with(@Nullable Criteria plain, double ranking) {
      return new Entry(
          specification, components, parameters, fit, plain, ranking, outcome, regularised, reason);
    }
  }

  static SearchResult of(CandidateGrid grid) {
    CandidateModel winner = grid.leader().orElseThrow(() -> refusal(grid));
    CandidateFit fit = winner.best().orElseThrow();
    SearchDiagnostics diagnostics = new SearchDiagnostics(grid);
    List<Trace.Entry> approach = new ArrayList<>();
    for (Trace.Entry entry : fit.start().approach()) {
      approach.add(entry.scaled(approach.size(), grid.data().summary().weight()));
    }
    return new SearchResult(
        winner.specification(),
        winner.model(fit.objective()),
        fit.objective().prior(),
        Objects.requireNonNull(fit.run()),
        Objects.requireNonNull(
            diagnostics.entries().get(grid.candidates().indexOf(winner)).criteria()),
        fit.mixture(),
        diagnostics.entries(),
        diagnostics.warnings(),
        diagnostics.notes(),
        approach);
  }

  private static BadInputException refusal(CandidateGrid grid) {
    SearchSpace space = grid.space();
    List<String> remedies = new ArrayList<>();
    if (space.noise() != null) {
      remedies.add("leave out -noise");
    }
    if (space.scope().min() > 1) {
      remedies.add("choose fewer clusters");
    }
    if (!space
        .specifications()
        .contains(
            ProductFamily.searched(space.family().members())
                .definition()
                .specifications()
                .get(0))) {
      remedies.add("choose a simpler covariance model");
    }
    remedies.add(
        space.objective().regime() == Objective.Regime.NO_PRIOR
            ? "set -prior to AUTO"
            : "regularise with a larger -sigma0");
    return new BadInputException(
        "No model could be fitted, because "
            + grid.candidates().get(0).rejection()
            + ": "
            + String.join(", or ", remedies)
            + ".");
  }
}
