package mixfit.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.data.RecordedColumn;
import mixfit.data.Summary;
import mixfit.warning.RecordingWarning;
import mixfit.warning.Warning;

/**
 * What one pass shows of the rows' weights.
 *
 * @param squares Σ w²
 * @param fractional the number of weights that are not whole numbers
 */
public record RowWeights(Summary summary, double squares, double fractional) {
  /** Whole weights of this mean are taken for repeats only if rows could often coincide. */
  private static final double HEAVY = 10;

  public static RowWeights of(Dataset data) {
    double[] sums = data.sum(new Sums());
    return new RowWeights(data.summary(), sums[0], sums[1]);
  }

  /** Returns the factor that makes them sum to Kish's effective size, (Σ w)² / Σ w². */
  public double kishScale() {
    return summary.weight() / squares;
  }

  /** Warns of weights that are unlikely to be repeats. */
  public Optional<Warning> warning(List<RecordedColumn> columns) {
    // The number of cells that the columns span, if only about √12 deviations of each are counted.
    double logCells = Arrays.stream(summary.levelCounts()).mapToDouble(Math::log).sum();
    for (int j = 0; j < columns.size(); j++) {
      double unit = columns.get(j).unit();
      logCells +=
          unit == 0 && !columns.get(j).declaration().isEmpty()
              ? 0
              : Math.log1p(Math.sqrt(12 * summary.variance(j)) / unit);
    }
    boolean heavy =
        summary.weight() > HEAVY * summary.rows()
            && logCells > Math.log(summary.weight())
            && summary.dimension() > 0;
    return fractional > 0 || heavy
        ? Optional.of(new RecordingWarning.WeightsAreNotCounts(summary.rows(), summary.weight()))
        : Optional.empty();
  }

  private record Sums() implements BlockReducer {
    @Override
    public int size() {
      return 2;
    }

    @Override
    public void add(Block block, double[] sums) {
      for (int i = 0; i < block.rows(); i++) {
        double weight = block.weight(i);
        sums[0] += weight * weight;
        sums[1] += weight == Math.rint(weight) ? 0 : 1;
      }
    }
  }
}
