package mixfit.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.Setup;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.ColumnGroup;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.SideColumn;
import mixfit.data.Workers;
import mixfit.family.Families;
import mixfit.math.Vectors;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;

/** Several factors in one component, known labels, and clusters of several components. */
class ProductTest {
  private static final int ROWS = 700;
  private static final Sample NORMAL = Sample.gaussian(ROWS, 2, 3, 3, 1).withMissingCells(0.1);
  private static final Sample WAITS = Sample.exponential(ROWS, 1, 3, 6, 2).withMissingCells(0.15);

  /** The exponential column stands between the Gaussian ones. Row i is in group i mod 3. */
  private static Rows rows(IntToDoubleFunction label) {
    BlockPacker packer =
        new BlockPacker(List.of(SideColumn.LABEL, new SideColumn(SideColumn.Kind.UPPER_BOUND, 2)));
    for (int i = 0; i < ROWS; i++) {
      double[] numbers = {NORMAL.numbers()[i][0], WAITS.numbers()[i][0], NORMAL.numbers()[i][1]};
      packer.add(numbers, new int[0], new double[] {label.applyAsDouble(i), -i}, 1, i);
    }
    return new Rows(packer.finish(), new int[0], new Workers(1));
  }

  private static Iterate fit(Rows rows, ClusterMap map) {
    Specification full = Setup.specification(Covariance.VVV);
    ProductFamily family =
        new ProductFamily(
            rows,
            List.of(
                new ProductFamily.Member(Families.GAUSSIAN, new ColumnGroup(new int[] {0, 2})),
                new ProductFamily.Member(Families.EXPONENTIAL, ColumnGroup.range(1, 2))),
            List.of(full));
    Mixture start = Setup.roughStart(family, rows(i -> Double.NaN), 3, null).withClusterMap(map);
    Run run =
        Algorithms.run(
            rows,
            family.model(full, Regularisation.NONE, 3, false),
            start,
            new RunSettings(Settings.of(Family.GAUSSIAN), new double[3], Progress.NONE));
    assertThat(run.ending().converged()).isTrue();
    return run.point();
  }

  private static double joint(Mixture mixture, int g, int row) {
    return mixture.weights()[g]
        * Math.exp(
            TextbookDensity.of(mixture.factor(0), g, NORMAL.numbers()[row]).logDensity()
                + TextbookDensity.of(mixture.factor(1), g, WAITS.numbers()[row]).logDensity());
  }

  @Test
  void aLabelledRowBelongsToItsOwnClustersComponentsAlone() {
    int[] clusterOf = {0, 1, 0};
    IntToDoubleFunction label = i -> i % 4 == 0 ? clusterOf[i % 3] : Double.NaN;
    Iterate fit = fit(rows(label), ClusterMap.of(clusterOf));
    double wanted = 0;
    double[] sums = new double[3];
    double[] observed = new double[3];
    for (int i = 0; i < ROWS; i++) {
      double[] joints = new double[3];
      for (int g = 0; g < 3; g++) {
        joints[g] = label.applyAsDouble(i) == 1 - clusterOf[g] ? 0 : joint(fit.mixture(), g, i);
      }
      wanted += Math.log(Vectors.sum(joints));
      if (!Double.isNaN(WAITS.numbers()[i][0])) {
        Vectors.addScaled(sums, WAITS.numbers()[i][0], Vectors.normalised(joints));
        Vectors.addScaled(observed, 1, Vectors.normalised(joints));
      }
    }
    assertThat(fit.logLikelihood()).isCloseTo(wanted, within(1e-8));
    for (int g = 0; g < 3; g++) {
      assertThat(fit.mixture().mean(g)[1]).isCloseTo(sums[g] / observed[g], within(1e-4));
    }
  }

  @Test
  void aClusterSumsItsComponentsAndTheNoiseComesLast() {
    double[] logs = Arrays.stream(new double[] {0.1, 0.2, 0.3, 0.4}).map(Math::log).toArray();
    assertThat(Arrays.stream(ClusterMap.of(1, 0, 1).combine(logs)).map(Math::exp).toArray())
        .containsExactly(new double[] {0.2, 0.4, 0.4}, within(1e-15));
    assertThat(ClusterMap.of(1, 0, 1).select(new int[] {1, 2}).clusterOf(0)).isZero();
  }

  @Test
  void sideColumnsFollowTheirRowsIntoSamplesAndViews() {
    Rows sample = rows(i -> i % 3).sample(100, 1);
    assertThat(sample.summary().rows()).isBetween(70L, 130L);
    for (Block block : sample.blocks()) {
      double[] bounds =
          ColumnGroup.range(2, 3).of(block).side(new SideColumn(SideColumn.Kind.UPPER_BOUND, 0));
      for (int i = 0; i < block.rows(); i++) {
        assertThat(block.side(SideColumn.LABEL)[i]).isEqualTo((double) (block.id(i) % 3));
        assertThat(bounds[i]).isEqualTo((double) -block.id(i));
      }
    }
  }
}
