package mixfit.quantise;

import java.util.Arrays;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.settings.BadInputException;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;

/**
 * Learns a codebook by k-means, under Euclidean distance in the data's own units.
 *
 * @param sigma 0 for hard k-means, or σ in soft k-means' responsibilities, which are proportional
 *     to exp(−|x − code|² / 2σ²)
 * @param threads 0 for one a core; the codebook never depends on it
 */
public record Quantiser(int codes, double sigma, int starts, long seed, int threads) {
  /** The number of starts that suits most data. */
  public static final int USUAL_STARTS = 8;

  private static final int MAX_CODES = 16_384;
  private static final int MAX_STARTS = 10_000;
  private static final int MAX_THREADS = 4096;
  private static final double MIN_SIGMA = 1e-50;
  private static final double MAX_SIGMA = 1e100;

  /** Refuses values that are out of range. */
  public Quantiser {
    requireWithin("codes", codes, 1, MAX_CODES);
    requireWithin("starts", starts, 1, MAX_STARTS);
    requireWithin("threads", threads, 0, MAX_THREADS);
    if (sigma != 0 && !(sigma >= MIN_SIGMA && sigma <= MAX_SIGMA)) {
      throw new BadInputException(
          "Sigma cannot be " + sigma + ": give 0 for hard k-means, or from 1e-50 to 1e100.");
    }
  }

  private static void requireWithin(String what, int value, int min, int max) {
    if (value < min || value > max) {
      throw new BadInputException(
          "The number of " + what + " cannot be " + value + ": give " + min + " to " + max + ".");
    }
  }

  /** Counts the distinct rows among a table's numeric columns, up to the number of codes. */
  public int codesThatFit(Table table) {
    return screen(table).distinctRows(codes);
  }

  /**
   * Learns from a table's numeric columns. The codes are sorted lexicographically.
   *
   * @throws BadInputException if a value is infinite, or there are fewer distinct rows than codes
   */
  public Codebook learn(Table table) {
    Screening screening = screen(table);
    int distinct = screening.distinctRows(codes);
    if (distinct < codes) {
      throw new BadInputException(
          "There are fewer distinct rows than the "
              + codes
              + " codes: ask for at most "
              + distinct
              + ".");
    }
    Schema schema = screening.schema();
    try (Workers workers = new Workers(threads)) {
      Rows rows = SpatialOrder.of(schema.pack(table), workers);
      double[][] found = new CodebookKMeans(this).fit(rows);
      double[] origin = schema.origin();
      double[] lower = rows.summary().lower();
      for (double[] code : found) {
        Arrays.setAll(code, j -> Double.isInfinite(lower[j]) ? Double.NaN : code[j] + origin[j]);
      }
      Arrays.sort(found, Arrays::compare);
      return new Codebook(found);
    } finally {
      Scratch.release();
    }
  }

  /** Keeps every numeric column, even one that is constant or collinear. */
  private static Screening screen(Table table) {
    return Screening.of(table, ScreeningRules.coordinates("quantisation"));
  }
}
