package mixfit.registration.model;

import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.data.MissingPattern;
import mixfit.family.moments.Moments;
import mixfit.kernel.Kernel;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.Factor;
import mixfit.mixture.Mixture;
import mixfit.mixture.StatisticsLayout;
import mixfit.mixture.SufficientStatistics;
import mixfit.registration.model.NearbyCentres.Matches;

/**
 * The E-step over only those pairs of a row and a centre whose responsibility is not negligible.
 */
public final class SparseEStep {
  private static final int[] NO_LEVELS = {};

  private final Mixture mixture;
  private final NearbyCentres index;

  private SparseEStep(Mixture mixture) {
    this.mixture = mixture;
    this.index = new NearbyCentres(mixture);
  }

  /** What is summed for each row. */
  private interface Tally {
    void add(double[] row, boolean complete, double weight, Matches matches, double[] sums);
  }

  /** Returns the statistics of the full E-step, to within rounding, in linear memory. */
  public static SufficientStatistics run(Dataset data, Mixture mixture, Moments moments) {
    SparseEStep eStep = new SparseEStep(mixture);
    StatisticsLayout layout = new StatisticsLayout(mixture, List.of(moments));
    Tally tally =
        (row, complete, weight, matches, sums) -> {
          sums[StatisticsLayout.LOG_LIKELIHOOD] += weight * matches.logDensity();
          if (complete) {
            eStep.addComplete(row, weight, matches, layout, sums);
          } else {
            eStep.addIncomplete(row, weight, matches, layout, sums);
          }
        };
    return new SufficientStatistics(mixture, layout, eStep.sum(data, layout.size(), tally));
  }

  /** Returns what the criteria need, in linear memory. */
  public static ClassificationEntropy entropy(Dataset data, Mixture mixture) {
    Tally tally =
        (row, complete, weight, matches, sums) -> {
          sums[0] += weight * matches.logDensity();
          sums[1] += weight * matches.entropy();
          sums[2] += weight * matches.logMaxResponsibility();
        };
    double[] sums = new SparseEStep(mixture).sum(data, 3, tally);
    return new ClassificationEntropy(sums[0], sums[1], sums[2]);
  }

  @SuppressWarnings("serial") // A registration runs in one JVM.
  private double[] sum(Dataset data, int size, Tally tally) {
    return data.sum(
        new BlockReducer() {
          @Override
          public int size() {
            return size;
          }

          @Override
          public void add(Block block, double[] sums) {
            int next = 0;
            for (MissingPattern pattern : block.patterns()) {
              addRows(block, next, pattern.from(), index, tally, sums);
              NearbyCentres marginal = new NearbyCentres(mixture, pattern.missing());
              addRows(block, pattern.from(), pattern.to(), marginal, tally, sums);
              next = pattern.to();
            }
            addRows(block, next, block.rows(), index, tally, sums);
          }
        });
  }

  private void addRows(
      Block block, int from, int to, NearbyCentres centres, Tally tally, double[] sums) {
    Matches matches = centres.matches();
    double[] row = new double[block.numbers().length];
    for (int i = from; i < to; i++) {
      block.read(i, row, NO_LEVELS);
      tally.add(row, centres == index, block.weight(i), matches.of(row), sums);
    }
  }

  private void addComplete(
      double[] row, double weight, Matches matches, StatisticsLayout layout, double[] sums) {
    boolean full = layout.form(0) == Moments.FULL;
    int dimension = row.length;
    for (int k = 0; k < matches.size(); k++) {
      int component = matches.component(k);

      double responsibility = weight * matches.responsibility(k);
      sums[layout.offset(component)] += responsibility;
      if (component < mixture.size()) {
        int offset = layout.offset(component, 0);
        sums[offset] += responsibility;
        double[] mean = mixture.factor(0).mean(component);
        for (int j = 0, at = offset + 1 + dimension; j < dimension; j++) {
          double weighted = responsibility * (row[j] - mean[j]);
          sums[offset + 1 + j] += weighted;
          for (int i = full ? 0 : j; i <= j; i++) {
            sums[at++] += weighted * (row[i] - mean[i]);
          }
        }
      }
    }
  }

  /** Conditional moments of missing cells are computed on blocks, so the row is packed as one. */
  private void addIncomplete(
      double[] row, double weight, Matches matches, StatisticsLayout layout, double[] sums) {
    BlockPacker packer = new BlockPacker();
    packer.add(row, NO_LEVELS, 1, 0);
    Block block = packer.finish().get(0);
    double[] responsibility = new double[Kernel.padded(1)];
    for (int k = 0; k < matches.size(); k++) {
      int component = matches.component(k);
      responsibility[0] = weight * matches.responsibility(k);
      if (component < mixture.size()) {
        Factor one = mixture.factor(0).select(new int[] {component});
        one.on(block)
            .addStatistics(0, responsibility, layout.form(0), sums, layout.offset(component, 0));
      }
      sums[layout.offset(component)] += responsibility[0];
    }
  }
}
