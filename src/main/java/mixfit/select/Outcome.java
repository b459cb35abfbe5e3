package mixfit.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mixfit.algorithm.Run;
import mixfit.family.MixtureModel;
import mixfit.family.Regularisation;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import org.jspecify.annotations.Nullable;

/**
 * What a search found: the winner, and an account of every cell.
 *
 * @param covariance AUTO where the family has no covariance models
 */
public record Outcome(
    Covariance covariance,
    MixtureModel model,
    Regularisation regularisation,
    Run run,
    Criteria criteria,
    List<Entry> entries,
    List<String> warnings,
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
      int clusters,
      long parameters,
      @Nullable Criteria criteria,
      boolean finished,
      boolean regularised,
      @Nullable String reason) {}

  static Outcome of(Grid grid) {
    List<Cell> ranked = grid.ranked();
    if (ranked.isEmpty()) {
      throw new BadInputException(
          "No model could be fitted, because "
              + grid.cells().get(0).trouble()
              + ": "
              + String.join(", or ", remedies(grid))
              + ".");
    }
    Cell winner = ranked.get(0);
    Fit fit = winner.best().orElseThrow();
    boolean rescue = winner.isRescue(fit.grade());
    Verdict verdict = new Verdict(grid, ranked);
    return new Outcome(
        winner.covariance(),
        winner.model(rescue),
        winner.regularisation(rescue),
        Objects.requireNonNull(fit.run()),
        grid.criteria(winner, fit),
        verdict.entries(),
        verdict.warnings(),
        verdict.notes(),
        null);
  }

  private static List<String> remedies(Grid grid) {
    Task task = grid.task();
    List<String> remedies = new ArrayList<>();
    if (task.noise() != null) {
      remedies.add("leave out -noise");
    }
    if (task.fewest() > 1) {
      remedies.add("choose fewer clusters");
    }
    if (!task.covariances().contains(Covariance.AUTO)
        && !task.covariances().contains(Covariance.EII)) {
      remedies.add("choose a simpler covariance model");
    }
    remedies.add(
        grid.isMaximumLikelihood() && !task.rescues()
            ? "set -prior to AUTO"
            : "regularise with a larger -sigma0");
    return remedies;
  }

  Outcome with(Sensitivities refits) {
    return new Outcome(
        covariance, model, regularisation, run, criteria, entries, warnings, notes, refits);
  }
}
