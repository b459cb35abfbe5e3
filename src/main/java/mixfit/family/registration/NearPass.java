package mixfit.family.registration;

import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.Dataset;
import mixfit.data.Sweep;
import mixfit.family.Certainty;
import mixfit.family.Components;
import mixfit.family.Layout;
import mixfit.family.Mixture;
import mixfit.family.Moments;
import mixfit.family.Statistics;
import mixfit.family.registration.NearbyCentres.Matches;
import mixfit.kernel.Kernel;

/** The soft pass over only those pairs of a row and a centre that matter. */
public final class NearPass {
  private static final int[] NO_LEVELS = {};

  private final Mixture mixture;
  private final NearbyCentres index;

  private NearPass(Mixture mixture) {
    this.mixture = mixture;
    this.index = new NearbyCentres(mixture);
  }

  /** What is summed for each row. */
  private interface Tally {
    void add(double[] row, boolean complete, double weight, Matches matches, double[] sums);
  }

  /** Returns the statistics of the plain pass, to within rounding, in linear memory. */
  public static Statistics run(Dataset data, Mixture mixture, Moments moments) {
    NearPass pass = new NearPass(mixture);
    Layout layout = new Layout(mixture, moments);
    Tally tally =
        (row, complete, weight, matches, sums) -> {
          sums[Layout.LOG_LIKELIHOOD] += weight * matches.logDensity();
          if (complete) {
            pass.addComplete(row, weight, matches, layout, sums);
          } else {
            pass.addIncomplete(row, weight, matches, layout, sums);
          }
        };
    return new Statistics(mixture, layout, pass.sum(data, layout.size(), tally));
  }

  /** Returns what the criteria need, in linear memory. */
  public static Certainty certainty(Dataset data, Mixture mixture) {
    Tally tally =
        (row, complete, weight, matches, sums) -> {
          sums[0] += weight * matches.logDensity();
          sums[1] += weight * matches.entropy();
          sums[2] += weight * matches.logLargestShare();
        };
    double[] sums = new NearPass(mixture).sum(data, 3, tally);
    return new Certainty(sums[0], sums[1], sums[2]);
  }

  @SuppressWarnings("serial") // A registration runs in one JVM.
  private double[] sum(Dataset data, int size, Tally tally) {
    return data.sum(
        new Sweep() {
          @Override
          public int size() {
            return size;
          }

          @Override
          public void add(Block block, double[] sums) {
            int next = 0;
            for (Block.Gap gap : block.gaps()) {
              addRows(block, next, gap.from(), index, tally, sums);
              NearbyCentres marginal = new NearbyCentres(mixture, gap.missing());
              addRows(block, gap.from(), gap.to(), marginal, tally, sums);
              next = gap.to();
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
      double[] row, double weight, Matches matches, Layout layout, double[] sums) {
    boolean full = layout.moments() == Moments.FULL;
    int width = row.length;
    for (int k = 0; k < matches.size(); k++) {
      int part = matches.part(k);
      int offset = layout.offset(part);
      double share = weight * matches.share(k);
      sums[offset] += share;
      if (part < mixture.clusters()) {
        double[] mean = mixture.components().mean(part);
        for (int j = 0, at = offset + 1 + width; j < width; j++) {
          double weighted = share * (row[j] - mean[j]);
          sums[offset + 1 + j] += weighted;
          for (int i = full ? 0 : j; i <= j; i++) {
            sums[at++] += weighted * (row[i] - mean[i]);
          }
        }
      }
    }
  }

  /** The Gaussians fill in the gaps of a block, so the row becomes one. */
  private void addIncomplete(
      double[] row, double weight, Matches matches, Layout layout, double[] sums) {
    BlockPacker packer = new BlockPacker();
    packer.add(row, NO_LEVELS, 1, 0);
    Block block = packer.finish().get(0);
    double[] share = new double[Kernel.padded(1)];
    for (int k = 0; k < matches.size(); k++) {
      int part = matches.part(k);
      share[0] = weight * matches.share(k);
      if (part < mixture.clusters()) {
        Components one = mixture.components().select(new int[] {part});
        one.on(block).addMoments(0, share, layout.moments(), sums, layout.offset(part));
      } else {
        sums[layout.offset(part)] += share[0];
      }
    }
  }
}
