package mixfit.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mixfit.algorithm.driver.Run;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Regularisation;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What a search found: the winner, and an account of every cell.
 *
 * @param covariance AUTO where the family has no covariance models
 */
public record SearchResult(
    Covariance covariance,
    MixtureModel model,
    Regularisation regularisation,
    Run run,
    Criteria criteria,
    List<Entry> entries,
    List<Warning> warnings,
    List<String> notes,
    @Nullable Sensitivities sensitivities) {

  /**
   * One cell.
   *
   * @param criteria absent if the cell failed
   * @param finished whether it was run until it stopped gaining, not dropped early
   */
  public record Entry(
      Covariance covariance,
      int components,
      long parameters,
      @Nullable Criteria criteria,
      boolean finished,
      boolean regularised,
      @Nullable String reason) {}

  static SearchResult of(CandidateGrid grid) {
    List<CandidateModel> ranked = grid.ranked();
    if (ranked.isEmpty()) {
      throw new BadInputException(
          "No model could be fitted, because "
              + grid.candidates().get(0).trouble()
              + ": "
              + String.join(", or ", remedies(grid))
              + ".");
    }
    CandidateModel winner = ranked.get(0);
    CandidateFit fit = winner.best().orElseThrow();
    boolean rescue = winner.isRescue(fit.grade());
    SearchDiagnostics diagnostics = new SearchDiagnostics(grid, ranked);
    return new SearchResult(
        winner.covariance(),
        winner.model(rescue),
        winner.regularisation(rescue),
        Objects.requireNonNull(fit.run()),
        grid.criteria(winner, fit),
        diagnostics.entries(),
        diagnostics.warnings(),
        diagnostics.notes(),
        null);
  }

  private static List<String> remedies(CandidateGrid grid) {
    SearchSpace space = grid.space();
    List<String> remedies = new ArrayList<>();
    if (space.noise() != null) {
      remedies.add("leave out -noise");
    }
    if (space.min() > 1) {
      remedies.add("choose fewer clusters");
    }
    if (!space.covariances().contains(Covariance.AUTO)
        && !space.covariances().contains(Covariance.EII)) {
      remedies.add("choose a simpler covariance model");
    }
    remedies.add(
        grid.isMaximumLikelihood() && !space.rescues()
            ? "set -prior to AUTO"
            : "regularise with a larger -sigma0");
    return remedies;
  }

  SearchResult with(Sensitivities refits) {
    return new SearchResult(
        covariance, model, regularisation, run, criteria, entries, warnings, notes, refits);
  }
}
