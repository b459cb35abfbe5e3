package mixfit.algorithm.stochastic;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Step;
import mixfit.mixture.SufficientStatistics;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of a stochastic EM: an M-step from (1 − γ) t′ + γ t, for the drawn statistics t and
 * the last M-step's t′, and then an S-step.
 */
final class StochasticStep implements Step {
  private final EmMap em;
  private final LabelMStep mStep;
  private final IntFunction<LabelDraw> draws;
  private final IntToDoubleFunction gains;
  private int iteration;
  private @Nullable SufficientStatistics used;

  /**
   * Takes schedules by iteration, counted from 1.
   *
   * @param gains γ for each iteration
   */
  StochasticStep(EmMap em, IntFunction<LabelDraw> draws, IntToDoubleFunction gains) {
    this.em = em;
    this.draws = draws;
    this.gains = gains;
    mStep = new LabelMStep(em, true);
  }

  /** Returns a chain that keeps nothing of earlier draws. */
  static StochasticStep of(EmMap em, IntFunction<LabelDraw> draws) {
    return new StochasticStep(em, draws, iteration -> 1);
  }

  @Override
  public Iterate next(Iterate current) {
    iteration++;
    SufficientStatistics drawn =
        iteration == 1 ? em.statistics(current.mixture(), draws.apply(1)) : current.statistics();
    double gain = gains.applyAsDouble(iteration);
    LabelMStep.Outcome outcome =
        mStep.apply(used == null || gain == 1 ? drawn : drawn.blend(gain, used, 1 - gain));
    used = outcome.statistics();
    return em.eStep(outcome.mixture(), draws.apply(iteration + 1));
  }

  /** Returns the number of steps taken. */
  int iteration() {
    return iteration;
  }

  /** Returns the statistics behind the last step's mixture. */
  SufficientStatistics used() {
    return Objects.requireNonNull(used);
  }
}
