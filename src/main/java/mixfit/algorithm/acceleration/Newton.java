package mixfit.algorithm.acceleration;

import java.util.Optional;
import java.util.function.UnaryOperator;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.CollapseException;
import org.jspecify.annotations.Nullable;

/** Builds local quadratic models and takes trust-region Newton steps on them, for one run. */
public final class Newton {
  private static final int TRIES = 6;

  /** A run that creeps would build a model at every iteration, each of up to a hundred passes. */
  private static final int MAX_PASSES = 5000;

  private final EmMap em;
  private final UnaryOperator<Iterate> completed;
  private final double firstRadius;
  private double radius;
  private int spent;
  private @Nullable Iterate cachedAt;
  private @Nullable LocalQuadraticModel cached;
  private @Nullable Iterate stepped;

  /** The function gives an iterate's full statistics, which CEMM and SAGE do not gather. */
  public Newton(EmMap em, UnaryOperator<Iterate> completed) {
    this.em = em;
    this.completed = completed;
    firstRadius = 0.2 * Math.sqrt(em.data().summary().weight());
    radius = firstRadius;
  }

  /**
   * Returns the first trust radius, 0.2 √n. The stopping rules use it, whatever the steps have done
   * to the current one.
   */
  public double neighbourhood() {
    return firstRadius;
  }

  /** Returns whether the passes for quadratic models are used up. */
  public boolean isSpent() {
    return spent > MAX_PASSES;
  }

  /** Returns whether one M-step gives the maximum: there is one component and no missing cell. */
  public boolean isClosedForm(Iterate iterate) {
    return iterate.mixture().componentCount() == 1 && !em.data().summary().hasMissingCells();
  }

  /**
   * Returns the quadratic model at an iterate; nothing if there is no parameterisation or it is
   * degenerate. The last answer is cached.
   */
  public Optional<LocalQuadraticModel> quadraticAt(Iterate iterate) {
    if (!iterate.equals(cachedAt)) {
      cachedAt = iterate;
      int before = em.passes();
      try {
        Iterate whole = completed.apply(iterate);
        cached =
            em.model()
                .parameterisation(whole.mixture(), whole.statistics())
                .filter(parameterisation -> parameterisation.size() > 0)
                .map(
                    parameterisation ->
                        new LocalQuadraticModel(
                            new Information(em, whole, parameterisation), radius))
                .orElse(null);
      } catch (CollapseException degenerate) {
        cached = null;
      }
      spent += em.passes() - before;
    }
    return Optional.ofNullable(cached);
  }

  /**
   * Returns an iterate that is no lower, if a step finds one; nothing on a second call with the
   * same iterate.
   */
  public Optional<Iterate> step(Iterate from) {
    if (from.equals(stepped) || isClosedForm(from)) {
      return Optional.empty();
    }
    stepped = from;
    return quadraticAt(from).flatMap(quadratic -> step(from, quadratic));
  }

  private Optional<Iterate> step(Iterate from, LocalQuadraticModel quadratic) {
    double resolution = em.resolution(from);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double length = quadratic.stepLength(radius);
      double predictedGain = quadratic.predictedGain(radius);
      Iterate to = tryStep(quadratic);
      double gain = to == null ? Double.NEGATIVE_INFINITY : to.objective() - from.objective();
      if (gain > 0.5 * predictedGain) {
        radius = Math.max(radius, 2 * length);
      } else if (gain < 0.1 * predictedGain && predictedGain > resolution) {
        radius = length / 3;
      }
      if (to != null && (gain > 0 || (predictedGain <= resolution && gain >= -resolution))) {
        return Optional.of(to);
      }
      if (predictedGain <= resolution) {
        break;
      }
    }
    radius = firstRadius;
    return Optional.empty();
  }

  /** One EM step after the Newton step corrects its second-order error. */
  private @Nullable Iterate tryStep(LocalQuadraticModel quadratic) {
    try {
      return em.emStep(em.eStep(quadratic.stepped(radius)));
    } catch (CollapseException outsideTheModel) {
      return null;
    }
  }
}
