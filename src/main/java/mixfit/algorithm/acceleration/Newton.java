package mixfit.algorithm.acceleration;

import java.util.Optional;
import java.util.function.UnaryOperator;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.CollapseException;
import org.jspecify.annotations.Nullable;

/** Inspects points and takes trust-region Newton steps from them, for one run. */
public final class Newton {
  private static final int TRIES = 6;

  private final EmMap em;
  private final UnaryOperator<Iterate> completed;
  private final double firstRadius;
  private double radius;
  private @Nullable Iterate inspected;
  private @Nullable LocalQuadraticModel inspection;
  private @Nullable Iterate stepped;

  /** The function gives a point's full statistics, which some steps do not gather. */
  public Newton(EmMap em, UnaryOperator<Iterate> completed) {
    this.em = em;
    this.completed = completed;
    firstRadius = 0.2 * Math.sqrt(em.data().summary().weight());
    radius = firstRadius;
  }

  /** Returns the radius within which a point is judged, whatever earlier steps have met. */
  public double neighbourhood() {
    return firstRadius;
  }

  /** Returns whether EM reaches this point's maximum in one step, since nothing is missing. */
  public boolean isClosedForm(Iterate point) {
    return point.mixture().componentCount() == 1 && !em.data().summary().hasMissingCells();
  }

  /** Returns the shape around a point; nothing if the model has no chart or it is degenerate. */
  public Optional<LocalQuadraticModel> inspect(Iterate point) {
    if (!point.equals(inspected)) {
      inspected = point;
      try {
        Iterate whole = completed.apply(point);
        inspection =
            em.model()
                .parameterisation(whole.mixture(), whole.statistics())
                .filter(parameterisation -> parameterisation.size() > 0)
                .map(
                    parameterisation ->
                        new LocalQuadraticModel(
                            new Information(em, whole, parameterisation), radius))
                .orElse(null);
      } catch (CollapseException degenerate) {
        inspection = null;
      }
    }
    return Optional.ofNullable(inspection);
  }

  /** Returns a point no lower than this one, if a step finds one. A point gets one chance. */
  public Optional<Iterate> step(Iterate from) {
    if (from.equals(stepped) || isClosedForm(from)) {
      return Optional.empty();
    }
    stepped = from;
    return inspect(from).flatMap(shape -> step(from, shape));
  }

  private Optional<Iterate> step(Iterate from, LocalQuadraticModel shape) {
    double resolution = em.resolution(from);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double length = shape.stepLength(radius);
      double predictedGain = shape.predictedGain(radius);
      Iterate to = tryStep(shape);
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

  /** The EM step that follows brings a straight step back to the crest of a curved ridge. */
  private @Nullable Iterate tryStep(LocalQuadraticModel shape) {
    try {
      return em.emStep(em.eStep(shape.stepped(radius)));
    } catch (CollapseException outsideTheModel) {
      return null;
    }
  }
}
