package mixfit.algorithm;

import java.util.List;
import mixfit.algorithm.componentwise.Componentwise;
import mixfit.algorithm.driver.Driver;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.algorithm.em.Em;
import mixfit.algorithm.stochastic.Cem;
import mixfit.algorithm.stochastic.StochasticEm;
import mixfit.algorithm.variational.VariationalBayes;
import mixfit.data.Dataset;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Model;
import mixfit.mixture.ProportionsModel;
import mixfit.mixture.Specification;
import mixfit.settings.Algorithm;
import mixfit.settings.Options;
import mixfit.warning.Words;

/** Runs the algorithm that the settings name. */
public final class Algorithms {
  private Algorithms() {}

  /**
   * Runs from a start, whose first use is an E-step. Components that stay empty are removed, with a
   * warning, under every algorithm but EM, CEMM and SAGE.
   *
   * @param model a {@link MixtureModel}, unless the algorithm is EM
   * @throws mixfit.mixture.CollapseException if the run leaves the model
   */
  public static Run run(Dataset data, Model model, Mixture start, RunSettings runSettings) {
    Algorithm algorithm = runSettings.settings().get(Options.ALGORITHM);
    requireSuitableWeights(algorithm, model);
    Driver driver = new Driver(new EmMap(data, model), model.adopt(start), runSettings);
    if (RunSettings.appliesStart(runSettings.settings())) {
      return driver.finish(Ending.APPLIED);
    }
    return switch (algorithm) {
      case EM -> Em.run(driver);
      case CEM -> Cem.run(driver);
      case CAEM -> Cem.annealed(driver);
      case SEM_MEAN -> StochasticEm.semMean(driver);
      case SEM_MAX -> StochasticEm.semMax(driver);
      case MCEM -> StochasticEm.monteCarlo(driver);
      case ANNEALED_EM -> StochasticEm.annealed(driver);
      case SAEM -> StochasticEm.approximation(driver);
      case CEMM -> Componentwise.run(driver, Componentwise.Weights.IN_TURN);
      case SAGE -> Componentwise.run(driver, Componentwise.Weights.TOGETHER);
      case VB -> VariationalBayes.run(driver);
    };
  }

  /** CEMM and SAGE rescale their stored densities by the weights, and VB has a Dirichlet prior. */
  private static void requireSuitableWeights(Algorithm algorithm, Model model) {
    if (List.of(Algorithm.CEMM, Algorithm.SAGE, Algorithm.VB).contains(algorithm)
        && model instanceof MixtureModel product
        && !(product.mixing() instanceof ProportionsModel)) {
      throw Words.refusal(
          "Algorithm %s needs weights that are the same in every row: choose algorithm EM.",
          algorithm);
    }
  }

  /** Returns whether an algorithm can fit a specification. */
  public static boolean supports(Algorithm algorithm, Specification specification) {
    return algorithm != Algorithm.VB || specification.isConjugate();
  }
}
