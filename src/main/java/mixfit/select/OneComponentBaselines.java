package mixfit.select;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Dataset;
import mixfit.data.Sampler;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Model;
import mixfit.mixture.Specification;

/** The log-likelihoods of one cluster, which NEC needs whether or not the search includes them. */
public final class OneComponentBaselines {
  private static final ShortRun TO_THE_END = new ShortRun(300, 1e-9);

  /** Of many rows, a sample makes the climb, and all of them only the last steps. */
  private static final ShortRun ON_ALL_ROWS = new ShortRun(3, 1e-9);

  private final Dataset data;
  private final Mixture start;
  private final Function<Specification, Model> models;
  private final Map<Specification, Double> known = new ConcurrentHashMap<>();

  /** Takes a start with one component, and the model of one component for each specification. */
  public OneComponentBaselines(Dataset data, Mixture start, Function<Specification, Model> models) {
    this.data = data;
    this.start = start;
    this.models = models;
  }

  /** Returns the log-likelihood of one component; NaN if that collapses. */
  public double of(Specification specification) {
    // No lock is held during the fit: see Dataset.forEach.
    Specification one = specification.withOneComponent();
    Double logLikelihood = known.get(one);
    if (logLikelihood == null) {
      logLikelihood = fit(one);
      known.put(one, logLikelihood);
    }
    return logLikelihood;
  }

  private double fit(Specification specification) {
    EmMap em = new EmMap(data, models.apply(specification));
    try {
      if (start.componentCount() == 1
          && !data.summary().hasMissingCells()
          && specification.isConjugate()) {
        return em.emStep(em.eStep(start)).logLikelihood();
      }
      if (data.summary().rows() < 2 * Sampler.LARGE) {
        return TO_THE_END.climb(em, em.emStep(em.eStep(start))).logLikelihood();
      }
      EmMap few = new EmMap(data.sample(Sampler.LARGE, 0), em.model());
      Iterate near = TO_THE_END.climb(few, few.emStep(few.eStep(start)));
      return ON_ALL_ROWS.climb(em, em.eStep(near.mixture())).logLikelihood();
    } catch (CollapseException collapsed) {
      return Double.NaN;
    }
  }
}
