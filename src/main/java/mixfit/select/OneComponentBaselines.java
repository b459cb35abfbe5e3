package mixfit.select;

import java.util.EnumMap;
import java.util.Map;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Dataset;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Regularisation;
import mixfit.settings.Covariance;
import mixfit.start.StartBuilder;

/** The log-likelihoods of one cluster, which NEC needs whether or not the search includes them. */
public final class OneComponentBaselines {
  private static final ShortRun TO_THE_END = new ShortRun(300, 1e-9);

  private final SearchSpace space;
  private final Dataset data;
  private final Regularisation regularisation;
  private final Map<Covariance, Double> known = new EnumMap<>(Covariance.class);

  public OneComponentBaselines(SearchSpace space, Dataset data, Regularisation regularisation) {
    this.space = space;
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
    EmMap em = new EmMap(data, space.model(covariance, 1, regularisation));
    Mixture start =
        StartBuilder.marginal(space.data().summary(), space.distribution(), space.noise(), 1);
    try {
      Iterate first = em.emStep(em.eStep(start));
      boolean done = start.componentCount() == 1 && !data.summary().hasMissingCells();
      return (done ? first : TO_THE_END.climb(em, first)).logLikelihood();
    } catch (CollapseException collapsed) {
      return Double.NaN;
    }
  }
}
