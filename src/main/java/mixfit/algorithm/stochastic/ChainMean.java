package mixfit.algorithm.stochastic;

import java.util.stream.IntStream;
import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.Mixture;
import mixfit.mixture.Model;
import mixfit.mixture.SufficientStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a chain. It averages statistics, so that the M-step keeps it inside the model, and
 * first matches each iterate's components to the mean's, in case labels have switched.
 */
final class ChainMean implements ChainSummary {
  /** The mean statistics, and a recent mixture made from them to match components against. */
  private record Running(SufficientStatistics mean, Mixture pivot, int count) {}

  private final Model model;
  private @Nullable Running running;

  ChainMean(Model model) {
    this.model = model;
  }

  @Override
  public void add(Iterate iterate, SufficientStatistics used) {
    if (running == null || running.mean().size() != used.size()) {
      running = new Running(used, iterate.mixture(), 1);
      return;
    }
    int count = running.count() + 1;
    SufficientStatistics matched = used.select(match(running.pivot(), iterate.mixture()));
    SufficientStatistics mean = matched.blend(1.0 / count, running.mean(), 1 - 1.0 / count);
    // An M-step can cost more than a pass, and the mean moves less and less.
    boolean due = Integer.bitCount(count) == 1;
    running = new Running(mean, due ? model.mStep(mean, running.pivot()) : running.pivot(), count);
  }

  @Override
  public Mixture estimate(Mixture last) {
    return running == null ? last : model.mStep(running.mean(), running.pivot());
  }

  /**
   * Returns the mixture's component for each of the pivot's, such that no exchange of two lowers
   * the total distance.
   */
  private static int[] match(Mixture pivot, Mixture mixture) {
    int[] order = IntStream.range(0, pivot.size()).toArray();
    double[] costs = IntStream.of(order).mapToDouble(g -> pivot.distance(g, mixture, g)).toArray();
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int g = 1; g < order.length; g++) {
        for (int h = 0; h < g; h++) {
          double first = pivot.distance(g, mixture, order[h]);
          double second = pivot.distance(h, mixture, order[g]);
          if (first + second < costs[g] + costs[h]) {
            int held = order[g];
            order[g] = order[h];
            order[h] = held;
            costs[g] = first;
            costs[h] = second;
            improved = true;
          }
        }
      }
    }
    return order;
  }
}
