package mixfit.analysis;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import mixfit.data.Sampler;
import mixfit.data.Workers;
import mixfit.select.SearchSpace;
import mixfit.settings.Options;

/** Runs a bootstrap's replicates side by side, and reports their progress. */
final class Replicates {
  /** No replicate has more rows than this. */
  static final int MAX_ROWS = Sampler.LARGE;

  private Replicates() {}

  /** Returns each one's result. It depends on its number alone, and so not on the threads. */
  static double[][] run(
      SearchSpace space, Workers workers, String stage, IntFunction<double[]> replicate) {
    double[][] results = new double[space.settings().get(Options.BOOTSTRAP)][];
    Thread caller = Thread.currentThread();
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        results.length,
        b -> {
          if (Thread.currentThread().equals(caller)) {
            space.report(stage, done.get(), results.length);
          }
          results[b] = replicate.apply(b);
          done.incrementAndGet();
        });
    return results;
  }
}
