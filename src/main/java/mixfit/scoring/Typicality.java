package mixfit.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import mixfit.table.Column;
import mixfit.table.RowEncoder;

/**
 * Scores rows against a mixture's bulk, which leaves out the noise and any tiny far component, or
 * alike faults would vouch for each other. A row's typicality is the bulk's probability of a
 * density no higher than the row's, over the cells that the row has. Threads may share it.
 */
public final class Typicality {
  private static final int DRAWS = 20_000;

  /** For each pattern of missing cells, of which there may be as many as rows. */
  private static final int FEW_DRAWS = 1000;

  private static final int MAX_DRAWN_CELLS = 2_000_000;
  private static final int MAX_PATTERNS = 2000;

  /** A tiny component weighs less than this, and a tenth of the median row's component. */
  private static final double TINY = 0.025;

  /** The bulk keeps at least this much of the components' weight. */
  private static final double MIN_BULK = 0.95;

  /** A component is far if most of its rows are less typical of the larger ones than this. */
  private static final double FAR = 0.001;

  private static final int PROBES = 51;

  private final Scorer bulk;
  private final List<Integer> outside;
  private final double optimism;
  private final double[][] draws;
  private final DensityQuantiles complete;
  private final Map<BitSet, DensityQuantiles> byPattern = new ConcurrentHashMap<>();

  /** A row's log-density under the bulk, and its typicality. */
  public record Score(double logDensity, double typicality) {}

  private Typicality(Scorer whole, List<Integer> outside, double optimism) {
    this.optimism = optimism;
    this.outside = outside;
    double[] weights = whole.mixture().weights();
    bulk =
        whole.only(
            IntStream.range(0, whole.mixture().size())
                .filter(g -> weights[g] > 0 && !outside.contains(g))
                .toArray());
    int affordable = MAX_DRAWN_CELLS / bulk.columns().size();
    draws = bulk.sample(Math.max(FEW_DRAWS, Math.min(DRAWS, affordable)), 1);
    complete = quantiles(draws, new BitSet());
  }

  /** Finds a model's bulk, and draws from it with a fixed seed. */
  public static Typicality of(ModelDocument model) {
    Scorer whole = Scorer.of(model);
    FitSummary fit = model.fit();
    double optimism = fit != null && fit.rows() > 0 ? fit.parameters() / fit.rows() : 0;
    List<Integer> tiny = tiny(whole.mixture());
    Typicality large = new Typicality(whole, tiny, optimism);
    List<Integer> far = tiny.stream().filter(g -> large.isFar(whole, g)).toList();
    return far.equals(tiny) ? large : new Typicality(whole, far, optimism);
  }

  private static List<Integer> tiny(Mixture mixture) {
    double[] weights = Vectors.normalised(Arrays.copyOf(mixture.weights(), mixture.size()));
    double median = 0;
    double covered = 0;
    List<Integer> tiny = new ArrayList<>();
    for (int g : mixture.orderByWeight()) {
      median = covered < 0.5 ? weights[g] : median;
      if (covered >= MIN_BULK && weights[g] > 0 && weights[g] < Math.min(TINY, median / 10)) {
        tiny.add(g);
      }
      covered += weights[g];
    }
    return tiny;
  }

  private boolean isFar(Scorer whole, int component) {
    double[][] rows = whole.only(new int[] {component}).sample(PROBES, component);
    double[] densities = bulk.logDensities(rows, new BitSet());
    Arrays.sort(densities);
    return complete.probability(densities[PROBES / 2]) < FAR;
  }

  /** Returns the tiny far components. */
  public List<Integer> outside() {
    return outside;
  }

  /** Finds the model's columns among a table's, and returns what scores its rows. */
  public Function<double[], Score> bind(List<Column> columns) {
    ThreadLocal<RowEncoder> encoders = ThreadLocal.withInitial(bulk.encoders(columns));
    return row -> {
      RowEncoder encoder = encoders.get();
      BitSet missing = encoder.encodeUncensored(row);
      double logDensity = Scorer.logDensity(encoder.logJoints(bulk.mixture()));
      // A row so far out that its distance overflows is still as unlikely as can be.
      logDensity = logDensity > -Double.MAX_VALUE ? logDensity : -Double.MAX_VALUE;
      return new Score(logDensity, quantiles(missing).probability(logDensity));
    };
  }

  private DensityQuantiles quantiles(BitSet missing) {
    if (missing.isEmpty()) {
      return complete;
    }
    if (byPattern.size() > MAX_PATTERNS) {
      byPattern.clear();
    }
    return byPattern.computeIfAbsent(missing, it -> quantiles(Arrays.copyOf(draws, FEW_DRAWS), it));
  }

  /**
   * A new row is less likely than the fit's own draws, by m / n on average for m parameters and n
   * rows (Akaike 1974). So the draws' log-densities are stretched away from the highest until their
   * mean has fallen by that.
   */
  private DensityQuantiles quantiles(double[][] rows, BitSet missing) {
    double[] densities = bulk.logDensities(rows, missing);
    DoubleSummaryStatistics all =
        Arrays.stream(densities).filter(Double::isFinite).summaryStatistics();
    double fall = optimism * (1 - (double) missing.cardinality() / rows[0].length);
    double stretch =
        all.getMax() > all.getAverage() ? Math.min(1, fall / (all.getMax() - all.getAverage())) : 0;
    return new DensityQuantiles(
        Arrays.stream(densities).map(it -> it - stretch * (all.getMax() - it)).toArray());
  }
}
