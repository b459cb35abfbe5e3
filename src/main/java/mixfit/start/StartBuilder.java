package mixfit.start;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mixfit.data.Block;
import mixfit.data.Rows;
import mixfit.data.Summary;
import mixfit.math.Vectors;
import mixfit.mixture.BlockDensities;
import mixfit.mixture.Categories;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Mixture;
import mixfit.mixture.Moments;
import mixfit.mixture.StatisticsLayout;
import mixfit.mixture.SufficientStatistics;
import mixfit.mixture.UniformNoise;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Turns shares of a sample's rows into a mixture of any family that is safe to start from. Shares
 * are by part and then by row.
 */
public final class StartBuilder {
  private static final double MIN_NOISE = 0.05;

  private final Rows rows;
  private final Summary whole;
  private final ComponentFamily distribution;
  private final Moments moments;
  private final @Nullable UniformNoise noise;
  private final Map<Block, Integer> firstRows = new HashMap<>();

  /**
   * Works on a sample.
   *
   * @param whole the summary of all the data
   * @param moments the richest that any model to be started needs
   */
  public StartBuilder(
      Rows rows,
      Summary whole,
      ComponentFamily distribution,
      Moments moments,
      @Nullable UniformNoise noise) {
    this.rows = rows;
    this.whole = whole;
    this.distribution = distribution;
    this.moments = moments;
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
    return marginal(whole, distribution, noise, components);
  }

  /** Returns copies of one component that covers all the summarised data. */
  public static Mixture marginal(
      Summary whole, ComponentFamily distribution, @Nullable UniformNoise noise, int components) {
    double[] weights = new double[components + (noise == null ? 0 : 1)];
    Arrays.fill(weights, 1.0 / weights.length);
    double[][][] probabilities = new double[components][whole.levelCounts().length][];
    for (double[][] component : probabilities) {
      Arrays.setAll(component, whole::frequencies);
    }
    return new Mixture(
        weights, distribution.marginal(components), new Categories(probabilities), noise);
  }

  /** Returns the mixture of a partition; a row labelled -1 takes no part. */
  Mixture ofLabels(int[] labels, int components) {
    Mixture base = marginal(components);
    double[][] responsibilities = new double[base.componentCount()][size()];
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] >= 0) {
        responsibilities[labels[i]][i] = 1;
      }
    }
    return ofResponsibilities(base, responsibilities);
  }

  /** Returns the mixture of these shares. The base centres the sums and fills missing cells. */
  Mixture ofResponsibilities(Mixture base, double[][] responsibilities) {
    StatisticsLayout layout = new StatisticsLayout(base, moments);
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
    return new Mixture(
        weights(statistics), distribution.seed(statistics), categories(statistics), noise);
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

  /** One row spread as the whole column is keeps every level open to every cluster. */
  private Categories categories(SufficientStatistics statistics) {
    double[][][] probabilities = new double[statistics.size()][whole.levelCounts().length][];
    for (int g = 0; g < probabilities.length; g++) {
      for (int j = 0; j < probabilities[g].length; j++) {
        double[] counts = statistics.levelCounts(g, j);
        Vectors.addScaled(counts, 1 + statistics.count(g) / 20, whole.frequencies(j));
        probabilities[g][j] = Vectors.normalised(counts);
      }
    }
    return new Categories(probabilities);
  }

  /** Returns each part's responsibility for each row, and writes the rows' log-densities. */
  double[][] responsibilities(Mixture mixture, double[] logDensities) {
    double[][] responsibilities = new double[mixture.componentCount()][size()];
    for (Block block : rows.blocks()) {
      BlockDensities onBlock = mixture.on(block);
      double[][] terms = onBlock.logJoints();
      int first = firstRow(block);
      double[] largestTerms = Vectors.largest(terms, responsibilities.length, block.rows());
      onBlock.normalise(terms);
      double[] largestShares = Vectors.largest(terms, responsibilities.length, block.rows());
      for (int i = 0; i < block.rows(); i++) {
        logDensities[first + i] = largestTerms[i] - Math.log(largestShares[i]);
      }
      for (int component = 0; component < responsibilities.length; component++) {
        System.arraycopy(terms[component], 0, responsibilities[component], first, block.rows());
      }
    }
    return responsibilities;
  }
}
