package mixfit.select;

import java.util.EnumMap;
import java.util.Map;
import mixfit.algorithm.Point;
import mixfit.algorithm.Problem;
import mixfit.algorithm.ShortRun;
import mixfit.data.Dataset;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Regularisation;
import mixfit.settings.Covariance;
import mixfit.start.Seeder;

/** The log-likelihoods of one cluster, which NEC needs whether or not the search includes them. */
public final class Baselines {
  private static final ShortRun TO_THE_END = new ShortRun(300, 1e-9);

  private final Task task;
  private final Dataset data;
  private final Regularisation regularisation;
  private final Map<Covariance, Double> known = new EnumMap<>(Covariance.class);

  public Baselines(Task task, Dataset data, Regularisation regularisation) {
    this.task = task;
    this.data = data;
    this.regularisation = regularisation;
  }

  /** Returns the log-likelihood of one cluster under a model; NaN if that collapses. */
  public synchronized double of(Covariance covariance) {
    return known.computeIfAbsent(alone(covariance), this::fit);
  }

  /** Returns the simplest model that is the same as this one when there is one cluster. */
  static Covariance alone(Covariance covariance) {
    return covariance == Covariance.AUTO
        ? covariance
        : Covariance.valueOf(covariance.name().replace('V', 'E'));
  }

  private double fit(Covariance covariance) {
    Problem problem = new Problem(data, task.model(covariance, 1, regularisation));
    Mixture start = Seeder.broad(task.data().summary(), task.distribution(), task.noise(), 1);
    try {
      Point first = problem.emStep(problem.evaluate(start));
      boolean done = start.parts() == 1 && !data.summary().hasGaps();
      return (done ? first : TO_THE_END.climb(problem, first)).logLikelihood();
    } catch (CollapseException collapsed) {
      return Double.NaN;
    }
  }
}
