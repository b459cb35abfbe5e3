package mixfit.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.KeyedRandom;
import mixfit.data.Rows;
import mixfit.document.Cluster;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import mixfit.select.EntropyMerging;
import mixfit.select.SearchSpace;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.warning.AnalysisWarning;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * Refits the chosen model to resampled rows, and gives each cluster its mean Jaccard index with the
 * most similar cluster of a refit (Hennig 2007).
 */
final class ClusterStability implements Analysis {
  /** Hennig takes a cluster below this for one that should not be trusted. */
  private static final double UNSTABLE = 0.6;

  @Override
  public boolean isWanted(Settings settings) {
    return settings.get(Options.BOOTSTRAP) > 0;
  }

  @Override
  public ModelDocument addTo(ModelDocument document, FinishedFit fit) {
    if (fit.clusters().size() == 1) {
      return document;
    }
    SearchSpace space = fit.space();
    int seed = space.settings().get(Options.SEED);
    Rows sample = space.data().sample(Replicates.MAX_ROWS, seed);
    double[][] indices =
        Replicates.run(
            space,
            sample.workers(),
            "Bootstrap of the clusters",
            b -> replicate(fit, sample, KeyedRandom.stream(seed, 0, -1L - b)));
    List<Cluster> clusters = new ArrayList<>();
    List<Integer> unstable = new ArrayList<>();
    for (Cluster cluster : document.clusters()) {
      int k = clusters.size();
      double stability = Stream.of(indices).mapToDouble(it -> it[k]).average().orElseThrow();
      clusters.add(cluster.withStability(stability));
      if (stability < UNSTABLE) {
        unstable.add(k);
      }
    }
    ModelDocument measured = document.with(SectionType.CLUSTERS, List.copyOf(clusters));
    return unstable.isEmpty()
        ? measured
        : measured.withWarning(new AnalysisWarning.UnstableClusters(unstable, UNSTABLE));
  }

  /** A resample on which the model has no sound fit finds no cluster again. */
  private static double[] replicate(FinishedFit fit, Rows sample, UniformRandomProvider random) {
    return resample(sample, random)
        .flatMap(
            rows ->
                fit.procedure()
                    .refit(fit.result(), rows)
                    .map(refit -> jaccard(fit, sample, refit, clusters(fit, rows, refit))))
        .orElse(new double[fit.clusters().size()]);
  }

  /** The Poisson bootstrap: each of the rows that a weight stands for is taken Poisson(1) times. */
  private static Optional<Rows> resample(Rows sample, UniformRandomProvider random) {
    double unit = sample.summary().rowWeight();
    BlockPacker packer = new BlockPacker();
    for (Block block : sample.blocks()) {
      for (int i = 0; i < block.rows(); i++) {
        double mean = Math.min(block.weight(i) / unit, 1e9);
        packer.add(block, i, block.weight(i) / mean * PoissonSampler.of(random, mean).sample());
      }
    }
    return Optional.of(packer.finish())
        .filter(blocks -> !blocks.isEmpty())
        .map(blocks -> new Rows(blocks, sample.summary().levelCounts(), sample.workers()));
  }

  /** Joins a refit's components as the fit's were joined. */
  private static List<List<Integer>> clusters(FinishedFit fit, Rows rows, Mixture refit) {
    EntropyMerging merging = EntropyMerging.of(fit.space().settings());
    return EntropyMerging.cut(
        fit.clusters().size() < refit.size() ? merging.hierarchy(rows, refit) : List.of(),
        refit.size(),
        fit.clusters().size());
  }

  private static double[] jaccard(
      FinishedFit fit, Rows sample, Mixture refit, List<List<Integer>> clusters) {
    int count = clusters.size();
    double[][] shared = new double[count + 1][count + 1];
    for (Block block : sample.blocks()) {
      int[] own = fit.mixture().on(block).likeliest(fit.clusters());
      int[] theirs = refit.on(block).likeliest(clusters);
      for (int i = 0; i < own.length; i++) {
        shared[own[i]][theirs[i]] += block.weight(i);
      }
    }
    double[] best = new double[count];
    for (int l = 0; l < count; l++) {
      int other = l;
      double size = Stream.of(shared).mapToDouble(row -> row[other]).sum();
      for (int k = 0; k < count; k++) {
        double both = shared[k][l];
        best[k] =
            both > 0 ? Math.max(best[k], both / (Vectors.sum(shared[k]) + size - both)) : best[k];
      }
    }
    return best;
  }
}
