package mixfit.quantise;

import java.util.Arrays;
import java.util.Comparator;
import mixfit.data.KeyedRandom;
import mixfit.data.Rows;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Multi-start k-means. The starts compete on a sample; the winner is then improved on all rows by
 * moving codes between regions, which Lloyd's iteration cannot do.
 */
final class CodebookKMeans {
  private static final int MIN_SAMPLE = 4096;
  private static final int MAX_SAMPLE = 65_536;
  private static final int SAMPLE_ROWS_PER_CODE = 80;
  private static final int MAX_EXCHANGES = 20;
  private static final int CODES_PER_MERGE = 12;
  private static final int PLAIN_STEP_EVERY = 5;

  /**
   * Iteration stops when a step gains at most this fraction of the error, or after so many steps.
   */
  private record Limits(double tolerance, int iterations) {}

  private static final Limits ROUGH = new Limits(1e-3, 30);
  private static final Limits TRIAL = new Limits(2e-4, 21);
  private static final Limits HARD = new Limits(5e-6, 300);
  private static final Limits SOFT = new Limits(1e-10, 1000);

  private final Quantiser settings;

  CodebookKMeans(Quantiser settings) {
    this.settings = settings;
  }

  double[][] fit(Rows rows) {
    int size = Math.min(MAX_SAMPLE, Math.max(MIN_SAMPLE, SAMPLE_ROWS_PER_CODE * settings.codes()));
    Rows sample =
        rows.summary().rows() <= size
            ? rows
            : SpatialOrder.of(rows.sample(size, settings.seed()).blocks(), rows.workers());
    VoronoiCells[] starts = new VoronoiCells[settings.starts()];
    rows.workers().forEach(starts.length, start -> starts[start] = start(sample, start));
    VoronoiCells best =
        Arrays.stream(starts)
            .min(Comparator.comparingDouble(VoronoiCells::objective))
            .orElseThrow();
    UniformRandomProvider random = KeyedRandom.stream(settings.seed(), 1, 0);
    best = exchange(rows, iterate(rows, best.means(), settings.sigma(), TRIAL, random), random);
    Limits limits = settings.sigma() > 0 ? SOFT : HARD;
    return iterate(rows, best.means(), settings.sigma(), limits, random).means();
  }

  private VoronoiCells start(Rows sample, int start) {
    UniformRandomProvider random = KeyedRandom.stream(settings.seed(), 0, start);
    VoronoiCells hard =
        iterate(sample, Seeding.codes(sample, settings.codes(), random), 0, ROUGH, random);
    return settings.sigma() > 0
        ? iterate(sample, hard.means(), settings.sigma(), ROUGH, random)
        : hard;
  }

  private VoronoiCells exchange(Rows rows, VoronoiCells start, UniformRandomProvider random) {
    VoronoiCells best = start;
    int merges = best.count() < 3 ? 0 : 1 + best.count() / CODES_PER_MERGE;
    for (int round = 0; round < MAX_EXCHANGES && merges > 0; round++) {
      double[][] codes = Relocation.exchange(best, merges, random);
      VoronoiCells tried = iterate(rows, codes, settings.sigma(), TRIAL, random);
      if (tried.objective() < best.objective()) {
        best = tried;
      } else {
        merges = merges * 2 / 3;
      }
    }
    return best;
  }

  private static VoronoiCells iterate(
      Rows rows, double[][] start, double sigma, Limits limits, UniformRandomProvider random) {
    VoronoiCells cells = Assignment.pass(rows, start, sigma);
    for (int iteration = 1; iteration < limits.iterations(); iteration++) {
      boolean full = Relocation.empty(cells).isEmpty();
      if (cells.isSettled(limits.tolerance()) && (full || cells.objective() == 0)) {
        break;
      }
      // A plain step now and then damps the oscillation that over-relaxation causes.
      double[][] next =
          iteration % PLAIN_STEP_EVERY == 0 ? cells.means() : cells.overRelaxedMeans();
      cells = Assignment.pass(rows, full ? next : Relocation.refill(cells, random), sigma);
    }
    return cells;
  }
}
