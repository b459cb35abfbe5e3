package mixfit.algorithm;

import mixfit.data.Dataset;
import mixfit.family.Mixture;
import mixfit.family.Model;
import mixfit.family.gaussian.Structure;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import mixfit.settings.Options;

/** Runs the algorithm that the settings name. */
public final class Algorithms {
  private Algorithms() {}

  /**
   * Runs from a start, whose first use is an E-step. Clusters that stay empty are removed, with a
   * warning, under every algorithm but EM, CEMM and SAGE.
   *
   * @param model a {@link mixfit.family.MixtureModel}, unless the algorithm is EM
   * @throws mixfit.family.CollapseException if the run leaves the model
   */
  public static Run run(Dataset data, Model model, Mixture start, Plan plan) {
    Driver driver = new Driver(new Problem(data, model), start, plan);
    if (Plan.appliesStart(plan.settings())) {
      return driver.finish(Ending.APPLIED);
    }
    return switch (plan.settings().get(Options.ALGORITHM)) {
      case EM -> Em.run(driver);
      case CEM -> Cem.run(driver);
      case CAEM -> Cem.annealed(driver);
      case SEM_MEAN -> Stochastic.semMean(driver);
      case SEM_MAX -> Stochastic.semMax(driver);
      case MCEM -> Stochastic.monteCarlo(driver);
      case ANNEALED_EM -> Stochastic.annealed(driver);
      case SAEM -> Stochastic.approximation(driver);
      case CEMM -> Componentwise.run(driver, Componentwise.Weights.IN_TURN);
      case SAGE -> Componentwise.run(driver, Componentwise.Weights.TOGETHER);
      case VB -> Variational.run(driver);
    };
  }

  /** Returns whether an algorithm can fit a covariance model. All can search with AUTO. */
  public static boolean supports(Algorithm algorithm, Covariance covariance) {
    return algorithm != Algorithm.VB
        || covariance == Covariance.AUTO
        || Structure.of(covariance).isConjugate();
  }
}
