package mixfit.start;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mixfit.data.Block;
import mixfit.data.Rows;
import mixfit.math.Vectors;
import mixfit.mixture.BlockDensities;
import mixfit.mixture.ClusterMap;
import mixfit.mixture.Mixture;
import mixfit.mixture.NoiseComponent;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.StatisticsLayout;
import mixfit.mixture.SufficientStatistics;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Turns responsibilities for a sample's rows, as [component][row], into a starting mixture of any
 * family.
 */
public final class StartBuilder {

  /** EM cannot raise a weight from 0, so the noise starts with this much. */
  private static final double MIN_NOISE = 0.05;

  private final Rows rows;
  private final ProductFamily family;
  private final @Nullable NoiseComponent noise;
  private final Map<Block, Integer> firstRows = new HashMap<>();

  /** Works on a sample of the rows to which the family is scaled. */
  public StartBuilder(Rows rows, ProductFamily family, @Nullable NoiseComponent noise) {
    this.rows = rows;
    this.family = family;
    this.noise = noise;
    int first = 0;
    for (Block block : rows.blocks()) {
      firstRows.put(block, first);
      first += block.rows();
    }
  }

  public Rows rows() {
    return rows;
  }

  int size() {
    return (int) rows.summary().rows();
  }

  /** Returns copies of one component that covers all the data. */
  public Mixture marginal(int components) {
    return family.marginal(components, noise);
  }

  /** Returns the mixture of a partition; a row labelled -1 takes no component. */
  public Mixture ofLabels(int[] labels, int components) {
    return ofLabels(labels, marginal(components));
  }

  /** Does so for rows of known clusters, given the cluster of each component. */
  public Mixture ofLabels(int[] labels, int[] clusters) {
    return ofLabels(labels, marginal(clusters.length).withClusterMap(ClusterMap.of(clusters)));
  }

  private Mixture ofLabels(int[] labels, Mixture base) {
    double[][] responsibilities = new double[base.componentCount()][size()];
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] >= 0) {
        responsibilities[labels[i]][i] = 1;
      }
    }
    return ofResponsibilities(base, responsibilities);
  }

  /** Returns the mixture of responsibilities that are given as [component][row's id]. */
  public Mixture ofResponsibilitiesById(double[][] byId) {
    Mixture base = marginal(byId.length);
    double[][] responsibilities = new double[base.componentCount()][size()];
    for (Block block : rows.blocks()) {
      for (int g = 0, first = firstRow(block); g < byId.length; g++) {
        for (int i = 0; i < block.rows(); i++) {
          responsibilities[g][first + i] = byId[g][(int) block.id(i)];
        }
      }
    }
    return ofResponsibilities(base, responsibilities);
  }

  /**
   * Returns the mixture of these responsibilities. The fit centres the sums and fills missing
   * cells.
   */
  Mixture ofResponsibilities(Mixture fit, double[][] responsibilities) {
    Mixture base = family.forStart(fit);
    StatisticsLayout layout = new StatisticsLayout(base, family.startStatistics());
    double[] sums = new double[layout.size()];
    double[] responsibility = Workspace.current().terms(1)[0];
    for (Block block : rows.blocks()) {
      rows.workers().checkCancelled();
      BlockDensities onBlock = base.on(block);
      for (int component = 0; component < base.componentCount(); component++) {
        System.arraycopy(
            responsibilities[component], firstRow(block), responsibility, 0, block.rows());
        onBlock.addStatistics(component, responsibility, layout, sums);
      }
    }
    SufficientStatistics statistics = new SufficientStatistics(base, layout, sums);
    return family.start(weights(statistics), statistics);
  }

  private int firstRow(Block block) {
    return firstRows.getOrDefault(block, 0);
  }

  private double[] weights(SufficientStatistics statistics) {
    double total = statistics.total();
    double[] counts =
        Arrays.stream(statistics.counts()).map(count -> count + total / size() / 10).toArray();
    if (noise != null) {
      counts[counts.length - 1] = Math.max(counts[counts.length - 1], MIN_NOISE * total);
    }
    return Vectors.normalised(counts);
  }

  /** Returns each component's responsibility for each row, and writes the rows' log-densities. */
  double[][] responsibilities(Mixture mixture, double[] logDensities) {
    double[][] responsibilities = new double[mixture.componentCount()][size()];
    for (Block block : rows.blocks()) {
      BlockDensities onBlock = mixture.on(block);
      double[][] logJoints = onBlock.logJoints();
      int first = firstRow(block);
      double[] maxLogJoints = Vectors.largest(logJoints, responsibilities.length, block.rows());
      onBlock.normalise(logJoints);
      double[] maxResponsibilities =
          Vectors.largest(logJoints, responsibilities.length, block.rows());
      for (int i = 0; i < block.rows(); i++) {
        logDensities[first + i] = maxLogJoints[i] - Math.log(maxResponsibilities[i]);
      }
      for (int component = 0; component < responsibilities.length; component++) {
        System.arraycopy(logJoints[component], 0, responsibilities[component], first, block.rows());
      }
    }
    return responsibilities;
  }
}
