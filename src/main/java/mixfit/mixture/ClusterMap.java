package mixfit.mixture;

import java.io.Serializable;
import java.util.Arrays;
import mixfit.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Says which cluster each component belongs to. A merged cluster, or a classifier's class, has
 * several. The noise is a cluster of its own, after the others.
 */
public final class ClusterMap implements Serializable {
  /** Each component is the cluster of its own number. */
  public static final ClusterMap IDENTITY = new ClusterMap(null);

  private static final long serialVersionUID = 1L;

  private final int @Nullable [] clusters;

  private ClusterMap(int @Nullable [] clusters) {
    this.clusters = clusters;
  }

  /** Takes the cluster of each component other than noise, counted from 0. */
  public static ClusterMap of(int... clusters) {
    return new ClusterMap(clusters.clone());
  }

  /** Returns a component's cluster. */
  public int clusterOf(int component) {
    if (clusters == null) {
      return component;
    }
    return component < clusters.length
        ? clusters[component]
        : Arrays.stream(clusters).max().orElseThrow() + 1;
  }

  /** Turns ln(π_g f_g) of each component into ln Σ π_g f_g of each cluster. */
  public double[] combine(double[] logJoints) {
    if (clusters == null) {
      return logJoints;
    }
    double[] sums = new double[clusterOf(clusters.length) + logJoints.length - clusters.length];
    Arrays.fill(sums, Double.NEGATIVE_INFINITY);
    for (int g = 0; g < logJoints.length; g++) {
      int k = clusterOf(g);
      sums[k] = Vectors.logSumExp(sums[k], logJoints[g]);
    }
    return sums;
  }

  ClusterMap select(int[] components) {
    return clusters == null
        ? this
        : new ClusterMap(Arrays.stream(components).map(this::clusterOf).toArray());
  }
}
