package mixfit.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.document.Cluster;
import mixfit.family.Families;
import mixfit.mixture.ClusterMap;
import mixfit.mixture.ColumnScale;
import mixfit.mixture.Mixture;
import mixfit.table.Schema;

/**
 * Sums each cluster's rows in the data's units. A slice holds the weight of the rows assigned to it
 * and their summed probability, then for each column Σ wτ, Σ wτz and Σ wτz², about its centre.
 */
@SuppressWarnings("ArrayRecordComponent")
public record ClusterMoments(
    Mixture mixture, List<List<Integer>> clusters, Schema schema, double[][] centres)
    implements BlockReducer {
  /** Describes sets of a mixture's components, in one pass over rows that a schema packed. */
  public static List<Cluster> describe(
      Dataset data, Mixture mixture, List<List<Integer>> clusters, Schema schema) {
    double[][] centres =
        clusters.stream()
            .map(members -> schema.inDataUnits(mixture.mean(members.get(0))))
            .toArray(double[][]::new);
    ClusterMoments moments = new ClusterMoments(mixture, clusters, schema, centres);
    double[] sums = data.sum(moments);
    return IntStream.range(0, centres.length)
        .mapToObj(
            k ->
                moments.cluster(
                    k, Arrays.copyOfRange(sums, k * moments.stride(), (k + 1) * moments.stride())))
        .toList();
  }

  private ColumnScale scale(int column) {
    return Families.scale(schema.recorded().get(column).declaration());
  }

  private int stride() {
    return 2 + 3 * centres[0].length;
  }

  private Cluster cluster(int k, double[] slice) {
    double[] mean = new double[centres[k].length];
    double[] deviation = new double[mean.length];
    for (int j = 0, at = 2; j < mean.length; j++, at += 3) {
      // Where none of its rows has a value, the model's centre stands alone.
      double count = Math.max(slice[at], Double.MIN_NORMAL);
      double shift = slice[at + 1] / count;
      mean[j] = scale(j).canonical(centres[k][j] + shift);
      deviation[j] = Math.sqrt(Math.max(0, slice[at + 2] / count - shift * shift));
    }
    return new Cluster(
        clusters.get(k).stream().mapToDouble(g -> mixture.weights()[g]).sum(),
        clusters.get(k),
        mean,
        deviation,
        slice[0] > 0 ? slice[1] / slice[0] : null,
        slice[0],
        null);
  }

  @Override
  public int size() {
    return clusters.size() * stride();
  }

  @Override
  public void add(Block block, double[] sums) {
    double[][] responsibilities = mixture.on(block).responsibilities();
    double[][] shares = ClusterMap.sums(clusters, responsibilities, block.rows());
    for (int i = 0; i < block.rows(); i++) {
      int best = 0;
      for (int k = 1; k < shares.length; k++) {
        best = shares[k][i] > shares[best][i] ? k : best;
      }
      if (mixture.noise() == null || shares[best][i] >= responsibilities[mixture.size()][i]) {
        sums[best * stride()] += block.weight(i);
        sums[best * stride() + 1] += block.weight(i) * shares[best][i];
      }
    }
    double[][] values = schema.inDataUnits(block);
    ColumnScale[] scales = new ColumnScale[values.length];
    Arrays.setAll(scales, this::scale);
    for (int k = 0; k < shares.length; k++) {
      for (int i = 0; i < block.rows(); i++) {
        shares[k][i] *= block.weight(i);
      }
      for (int j = 0; j < values.length; j++) {
        add(values[j], shares[k], centres[k][j], scales[j], sums, k * stride() + 2 + 3 * j);
      }
    }
  }

  private static void add(
      double[] values,
      double[] masses,
      double centre,
      ColumnScale scale,
      double[] sums,
      int offset) {
    double count = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < masses.length; i++) {
      double deviation = scale.difference(values[i], centre);
      if (masses[i] > 0 && !Double.isNaN(deviation)) {
        count += masses[i];
        first += masses[i] * deviation;
        second += masses[i] * deviation * deviation;
      }
    }
    sums[offset] += count;
    sums[offset + 1] += first;
    sums[offset + 2] += second;
  }
}
