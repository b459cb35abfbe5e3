package mixfit.start;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mixfit.data.Block;
import mixfit.data.Rows;
import mixfit.data.Summary;
import mixfit.family.BlockTerms;
import mixfit.family.Categories;
import mixfit.family.Distribution;
import mixfit.family.Layout;
import mixfit.family.Mixture;
import mixfit.family.Moments;
import mixfit.family.Statistics;
import mixfit.family.Uniform;
import mixfit.family.Vectors;
import mixfit.family.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Turns shares of a sample's rows into a mixture of any family that is safe to start from. Shares
 * are by part and then by row.
 */
public final class Seeder {
  private static final double LEAST_NOISE = 0.05;

  private final Rows rows;
  private final Summary whole;
  private final Distribution distribution;
  private final Moments moments;
  private final @Nullable Uniform noise;
  private final Map<Block, Integer> firstRows = new HashMap<>();

  /**
   * Works on a sample.
   *
   * @param whole the summary of all the data
   * @param moments the richest that any model to be started needs
   */
  public Seeder(
      Rows rows,
      Summary whole,
      Distribution distribution,
      Moments moments,
      @Nullable Uniform noise) {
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
  public Mixture broad(int clusters) {
    return broad(whole, distribution, noise, clusters);
  }

  /** Returns copies of one component that covers all the summarised data. */
  public static Mixture broad(
      Summary whole, Distribution distribution, @Nullable Uniform noise, int clusters) {
    double[] weights = new double[clusters + (noise == null ? 0 : 1)];
    Arrays.fill(weights, 1.0 / weights.length);
    double[][][] probabilities = new double[clusters][whole.levelCounts().length][];
    for (double[][] component : probabilities) {
      Arrays.setAll(component, whole::frequencies);
    }
    return new Mixture(weights, distribution.broad(clusters), new Categories(probabilities), noise);
  }

  /** Returns the mixture of a partition; a row labelled -1 takes no part. */
  Mixture ofLabels(int[] labels, int clusters) {
    Mixture base = broad(clusters);
    double[][] shares = new double[base.parts()][size()];
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] >= 0) {
        shares[labels[i]][i] = 1;
      }
    }
    return ofShares(base, shares);
  }

  /** Returns the mixture of these shares. The base centres the sums and fills missing cells. */
  Mixture ofShares(Mixture base, double[][] shares) {
    Layout layout = new Layout(base, moments);
    double[] sums = new double[layout.size()];
    double[] share = Workspace.current().terms(1)[0];
    for (Block block : rows.blocks()) {
      rows.workers().checkCancelled();
      BlockTerms onBlock = base.on(block);
      for (int part = 0; part < base.parts(); part++) {
        System.arraycopy(shares[part], firstRow(block), share, 0, block.rows());
        onBlock.addStatistics(part, share, layout, sums);
      }
    }
    Statistics statistics = new Statistics(base, layout, sums);
    return new Mixture(
        weights(statistics), distribution.seed(statistics), categories(statistics), noise);
  }

  private int firstRow(Block block) {
    return firstRows.getOrDefault(block, 0);
  }

  private double[] weights(Statistics statistics) {
    double total = statistics.total();
    double[] counts =
        Arrays.stream(statistics.counts()).map(count -> count + total / size() / 10).toArray();
    if (noise != null) {
      counts[counts.length - 1] = Math.max(counts[counts.length - 1], LEAST_NOISE * total);
    }
    return Vectors.normalised(counts);
  }

  /** One row spread as the whole column is keeps every level open to every cluster. */
  private Categories categories(Statistics statistics) {
    double[][][] probabilities = new double[statistics.clusters()][whole.levelCounts().length][];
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
    double[][] shares = new double[mixture.parts()][size()];
    for (Block block : rows.blocks()) {
      BlockTerms onBlock = mixture.on(block);
      double[][] terms = onBlock.logTerms();
      int first = firstRow(block);
      double[] largestTerms = Vectors.largest(terms, shares.length, block.rows());
      onBlock.normalise(terms);
      double[] largestShares = Vectors.largest(terms, shares.length, block.rows());
      for (int i = 0; i < block.rows(); i++) {
        logDensities[first + i] = largestTerms[i] - Math.log(largestShares[i]);
      }
      for (int part = 0; part < shares.length; part++) {
        System.arraycopy(terms[part], 0, shares[part], first, block.rows());
      }
    }
    return shares;
  }
}
