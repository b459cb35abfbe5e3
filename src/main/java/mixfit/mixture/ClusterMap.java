package mixfit.mixture;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  /** Returns the components of each cluster of so many components, in the clusters' order. */
  public List<List<Integer>> members(int components) {
    return List.copyOf(
        IntStream.range(0, components)
            .boxed()
            .collect(Collectors.groupingBy(this::clusterOf, TreeMap::new, Collectors.toList()))
            .values());
  }

  /** Returns Σ τ_g over each of some sets of components, as [set][row]. */
  public static double[][] sums(List<List<Integer>> sets, double[][] responsibilities, int rows) {
    double[][] sums = new double[sets.size()][rows];
    for (int k = 0; k < sums.length; k++) {
      for (int g : sets.get(k)) {
        Vectors.addScaled(sums[k], 1, responsibilities[g]);
      }
    }
    return sums;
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
