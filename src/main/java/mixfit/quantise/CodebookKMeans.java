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

  /** When to stop: at this share of the error gained in a step, or after so many steps. */
  private record Patience(double tolerance, int iterations) {}

  private static final Patience ROUGH = new Patience(1e-3, 30);
  private static final Patience TRIAL = new Patience(2e-4, 21);
  private static final Patience HARD = new Patience(5e-6, 300);
  private static final Patience SOFT = new Patience(1e-10, 1000);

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
    Cells[] starts = new Cells[settings.starts()];
    rows.workers().forEach(starts.length, start -> starts[start] = start(sample, start));
    Cells best =
        Arrays.stream(starts).min(Comparator.comparingDouble(Cells::objective)).orElseThrow();
    UniformRandomProvider random = KeyedRandom.stream(settings.seed(), 1, 0);
    best = exchange(rows, iterate(rows, best.means(), settings.sigma(), TRIAL, random), random);
    Patience patience = settings.sigma() > 0 ? SOFT : HARD;
    return iterate(rows, best.means(), settings.sigma(), patience, random).means();
  }

  private Cells start(Rows sample, int start) {
    UniformRandomProvider random = KeyedRandom.stream(settings.seed(), 0, start);
    Cells hard = iterate(sample, Seeding.codes(sample, settings.codes(), random), 0, ROUGH, random);
    return settings.sigma() > 0
        ? iterate(sample, hard.means(), settings.sigma(), ROUGH, random)
        : hard;
  }

  private Cells exchange(Rows rows, Cells start, UniformRandomProvider random) {
    Cells best = start;
    int merges = best.count() < 3 ? 0 : 1 + best.count() / CODES_PER_MERGE;
    for (int round = 0; round < MAX_EXCHANGES && merges > 0; round++) {
      double[][] codes = Relocation.exchange(best, merges, random);
      Cells tried = iterate(rows, codes, settings.sigma(), TRIAL, random);
      if (tried.objective() < best.objective()) {
        best = tried;
      } else {
        merges = merges * 2 / 3;
      }
    }
    return best;
  }

  private static Cells iterate(
      Rows rows, double[][] start, double sigma, Patience patience, UniformRandomProvider random) {
    Cells cells = Assignment.pass(rows, start, sigma);
    for (int iteration = 1; iteration < patience.iterations(); iteration++) {
      boolean full = Relocation.empty(cells).isEmpty();
      if (cells.isSettled(patience.tolerance()) && (full || cells.objective() == 0)) {
        break;
      }
      // A plain step now and then damps the codes that only swing about their means.
      double[][] next = iteration % PLAIN_STEP_EVERY == 0 ? cells.means() : cells.beyondMeans();
      cells = Assignment.pass(rows, full ? next : Relocation.refill(cells, random), sigma);
    }
    return cells;
  }
}
