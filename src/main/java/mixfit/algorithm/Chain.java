package mixfit.algorithm;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import mixfit.family.Statistics;
import org.jspecify.annotations.Nullable;

/** The step of every stochastic algorithm: update from drawn statistics, then draw again. */
final class Chain implements Step {
  private final Problem problem;
  private final LabelUpdate update;
  private final IntFunction<Draw> draws;
  private final IntToDoubleFunction gains;
  private int iteration;
  private @Nullable Statistics used;

  /**
   * Takes schedules by iteration, counted from 1.
   *
   * @param gains the weight of an iteration's statistics against those of the last update
   */
  Chain(Problem problem, IntFunction<Draw> draws, IntToDoubleFunction gains) {
    this.problem = problem;
    this.draws = draws;
    this.gains = gains;
    update = new LabelUpdate(problem, true);
  }

  /** Returns a chain that keeps nothing of earlier draws. */
  static Chain of(Problem problem, IntFunction<Draw> draws) {
    return new Chain(problem, draws, iteration -> 1);
  }

  @Override
  public Point next(Point current) {
    iteration++;
    Statistics drawn =
        iteration == 1 ? problem.pass(current.mixture(), draws.apply(1)) : current.statistics();
    double gain = gains.applyAsDouble(iteration);
    LabelUpdate.Outcome outcome =
        update.apply(used == null || gain == 1 ? drawn : drawn.blend(gain, used, 1 - gain));
    used = outcome.statistics();
    return problem.evaluate(outcome.mixture(), draws.apply(iteration + 1));
  }

  /** Returns the number of steps taken. */
  int iteration() {
    return iteration;
  }

  /** Returns the statistics behind the last step's mixture. */
  Statistics used() {
    return Objects.requireNonNull(used);
  }
}
