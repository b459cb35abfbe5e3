package mixfit.family.noise;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.MissingPattern;
import mixfit.data.RecordedColumn;
import mixfit.data.SideColumn;
import mixfit.data.Summary;
import mixfit.family.Families;
import mixfit.math.Vectors;
import mixfit.mixture.ColumnScale.Interval;
import mixfit.mixture.NoiseComponent;
import mixfit.mixture.Support;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The noise component: uniform over a box and over the levels of each nominal column. Its density
 * keeps the same value outside the box, so that a far row scores as noise.
 */
public final class UniformNoise implements NoiseComponent {
  private static final long serialVersionUID = 1L;

  private final double[] lower;
  private final double[] upper;
  private final double[] logRanges;
  private final int[] levelCounts;
  private final double[] logLevelCounts;

  /** A side of length 0, which a constant column has, counts as 1. */
  public UniformNoise(double[] lower, double[] upper, int[] levelCounts) {
    this.lower = lower;
    this.upper = upper;
    this.levelCounts = levelCounts;
    logRanges = new double[lower.length];
    Arrays.setAll(logRanges, j -> upper[j] > lower[j] ? Math.log(upper[j] - lower[j]) : 0);
    logLevelCounts = Arrays.stream(levelCounts).mapToDouble(Math::log).toArray();
  }

  /** Returns the noise over the smallest box that holds the summarised rows. */
  public static UniformNoise over(Summary summary) {
    return new UniformNoise(summary.lower(), summary.upper(), summary.levelCounts());
  }

  /**
   * Returns the noise over whole cells of counts and of rounded values, as each scale spans them.
   */
  public static UniformNoise over(Summary summary, List<RecordedColumn> columns) {
    double[] lower = summary.lower();
    double[] upper = summary.upper();
    for (int j = 0; j < lower.length; j++) {
      ColumnDeclaration declared = columns.get(j).declaration();
      double half = 0;
      if (Families.of(declared).rules().support() == Support.COUNTS) {
        half = 0.5;
      } else if (declared.has(DeclarationKeyword.UNIT) && !declared.has(DeclarationKeyword.POWER)) {
        half = declared.number(DeclarationKeyword.UNIT) / 2;
      }
      Interval side = Families.scale(declared).span(new Interval(lower[j] - half, upper[j] + half));
      lower[j] = side.lower();
      upper[j] = side.upper();
    }
    return new UniformNoise(lower, upper, summary.levelCounts());
  }

  public double[] lower() {
    return lower;
  }

  public double[] upper() {
    return upper;
  }

  @Override
  public void sample(UniformRandomProvider random, double[] numbers, int[] levels) {
    Arrays.setAll(numbers, j -> lower[j] + random.nextDouble() * (upper[j] - lower[j]));
    Arrays.setAll(levels, j -> random.nextInt(levelCounts[j]));
  }

  @Override
  public double logDensity(double[] numbers, int[] levels) {
    double sum = 0;
    for (int j = 0; j < numbers.length; j++) {
      sum -= Double.isNaN(numbers[j]) ? 0 : logRanges[j];
    }
    for (int j = 0; j < levels.length; j++) {
      sum -= levels[j] < 0 ? 0 : logLevelCounts[j];
    }
    return sum;
  }

  @Override
  public void logDensity(Block block, double constant, double[] out) {
    double complete = constant - Vectors.sum(logRanges);
    Arrays.fill(out, 0, block.rows(), complete);
    for (MissingPattern pattern : block.patterns()) {
      double value = complete;
      for (int j : pattern.missing()) {
        value += logRanges[j];
      }
      Arrays.fill(out, pattern.from(), pattern.to(), value);
    }
    for (int j = 0; j < logRanges.length; j++) {
      double[] from = block.side(SideColumn.Kind.LOWER_BOUND, j);
      double[] to = block.side(SideColumn.Kind.UPPER_BOUND, j);
      for (int i = 0; from != null && to != null && i < from.length; i++) {
        // A cell's probability is its width over the side of the box, and at most 1.
        out[i] += Double.isNaN(from[i]) ? 0 : Math.min(logRanges[j], Math.log(to[i] - from[i]));
      }
    }
    for (int j = 0; j < logLevelCounts.length; j++) {
      for (int i = 0; i < block.rows(); i++) {
        out[i] -= block.levels()[j][i] < 0 ? 0 : logLevelCounts[j];
      }
    }
  }
}
