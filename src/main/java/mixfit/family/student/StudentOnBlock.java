package mixfit.family.student;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.family.gaussian.NormalRows;
import mixfit.kernel.Kernel;
import mixfit.mixture.Factor;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.Workspace;
import org.apache.commons.numbers.gamma.Digamma;
import org.jspecify.annotations.Nullable;

/**
 * The E-step of t components on one block (Peel and McLachlan 2000). For p observed cells at the
 * squared distance δ, E[u] = (ν + p) / (ν + δ) and E[ln u] = ψ((ν + p) / 2) − ln((ν + δ) / 2).
 */
final class StudentOnBlock implements Factor.OnBlock {
  private final StudentFactor factor;
  private final Block block;
  private final double freedom;

  /** For each row: ν + p, the log of its peak's ratio, and E[ln u] at δ = 0. */
  private final double[] shapes;

  private final double[] peaks;
  private final double[] logScales;
  private final @Nullable Distances[] known;

  /** Each row's 1 + δ / ν under one component, and its logarithm. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Distances(NormalRows rows, double[] ratios, double[] logs) {}

  StudentOnBlock(StudentFactor factor, Block block) {
    this.factor = factor;
    this.block = block;
    freedom = factor.freedom();
    shapes = new double[block.rows()];
    peaks = new double[block.rows()];
    logScales = new double[block.rows()];
    known = new Distances[factor.size()];
    fill(0, block.rows(), factor.dimension());
    for (MissingPattern pattern : block.patterns()) {
      fill(pattern.from(), pattern.to(), factor.dimension() - pattern.missing().length);
    }
  }

  private void fill(int from, int to, int observed) {
    Arrays.fill(shapes, from, to, freedom + observed);
    Arrays.fill(peaks, from, to, factor.logPeakRatio(observed));
    Arrays.fill(
        logScales, from, to, Digamma.value((freedom + observed) / 2) - Math.log(freedom / 2));
  }

  private Distances distances(int component) {
    Distances own = known[component];
    if (own == null) {
      own =
          new Distances(
              factor.normal().rows(component, block, freedom),
              new double[Kernel.padded(block.rows())],
              new double[block.rows()]);
      double[] ratios = own.ratios();
      own.rows().exponents(0, ratios);
      for (int i = 0; i < shapes.length; i++) {
        ratios[i] = 1 - 2 * ratios[i] / freedom;
        own.logs()[i] = Math.log(ratios[i]);
      }
      known[component] = own;
    }
    return own;
  }

  @Override
  public void logDensity(int component, double constant, double[] out) {
    Distances own = distances(component);
    double peak = constant + factor.normal().logPeak(component);
    double[] logs = own.logs();
    for (int i = 0; i < shapes.length; i++) {
      out[i] = peak + peaks[i] - shapes[i] / 2 * logs[i];
    }
    own.rows().marginalise(out);
  }

  @Override
  public void addStatistics(
      int component, double[] responsibilities, StatisticsForm form, double[] sums, int offset) {
    Distances own = distances(component);
    double[] weights = Workspace.current().scratch();
    double spread = 0;
    for (int i = 0; i < shapes.length; i++) {
      double scale = shapes[i] / (freedom * own.ratios()[i]);
      weights[i] = responsibilities[i] * scale;
      spread += responsibilities[i] * (scale - 1 - logScales[i] + own.logs()[i]);
    }
    own.rows()
        .addMoments(weights, responsibilities, ((StudentMoments) form).normal(), sums, offset);
    sums[offset + form.size(factor) - 1] += spread;
  }
}
