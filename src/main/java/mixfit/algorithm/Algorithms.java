package mixfit.algorithm;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.Dataset;
import mixfit.family.Mixture;
import mixfit.family.Model;

/** Runs the algorithm that the settings name. */
public final class Algorithms {
  private Algorithms() {}

  /**
   * Runs from a start, whose first use is an E-step.
   *
   * @throws mixfit.family.CollapseException if the run leaves the model
   */
  public static Run run(Dataset data, Model model, Mixture start, Plan plan) {
    Problem problem = new Problem(data, model);
    Driver driver = new Driver(problem.evaluate(start), plan);
    List<String> warnings = new ArrayList<>();
    Ending ending = Em.drive(driver, problem, plan, warnings);
    History history = driver.history();
    return new Run(
        history.current(),
        ending,
        history.iterations(),
        problem.passes(),
        driver.trace(),
        warnings,
        Double.NaN);
  }
}
