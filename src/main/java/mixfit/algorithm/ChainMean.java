package mixfit.algorithm;

import java.util.stream.IntStream;
import mixfit.family.Mixture;
import mixfit.family.Model;
import mixfit.family.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a chain. It averages statistics, so that the update keeps it inside the model, and
 * matches each point's clusters to the mean's first, in case labels have switched.
 */
final class ChainMean implements Estimator {
  /** The mean statistics, and a recent mixture made from them to match clusters against. */
  private record Running(Statistics mean, Mixture pivot, int points) {}

  private final Model model;
  private @Nullable Running running;

  ChainMean(Model model) {
    this.model = model;
  }

  @Override
  public void see(Point point, Statistics used) {
    if (running == null || running.mean().clusters() != used.clusters()) {
      running = new Running(used, point.mixture(), 1);
      return;
    }
    int points = running.points() + 1;
    Statistics matched = used.select(match(running.pivot(), point.mixture()));
    Statistics mean = matched.blend(1.0 / points, running.mean(), 1 - 1.0 / points);
    // An update can cost more than a pass, and the mean moves less and less.
    boolean due = Integer.bitCount(points) == 1;
    running =
        new Running(mean, due ? model.update(mean, running.pivot()) : running.pivot(), points);
  }

  @Override
  public Mixture estimate(Mixture last) {
    return running == null ? last : model.update(running.mean(), running.pivot());
  }

  /** Returns, for each of the pivot's clusters, the mixture's; no exchange of two improves it. */
  private static int[] match(Mixture pivot, Mixture mixture) {
    int[] order = IntStream.range(0, pivot.clusters()).toArray();
    double[] costs =
        IntStream.of(order).mapToDouble(g -> Likeness.distance(pivot, g, mixture, g)).toArray();
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int g = 1; g < order.length; g++) {
        for (int h = 0; h < g; h++) {
          double first = Likeness.distance(pivot, g, mixture, order[h]);
          double second = Likeness.distance(pivot, h, mixture, order[g]);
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
