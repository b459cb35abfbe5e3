package mixfit.family;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import org.jspecify.annotations.Nullable;

/**
 * A mixture's parameters. Its parts are the clusters and then, if there is one, the noise. It is
 * immutable, and its arrays are not copied.
 */
public final class Mixture implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] weights;
  private final double[] logWeights;
  private final Components components;
  private final Categories categories;
  private final @Nullable Uniform noise;

  /** The weights, one a part, need not sum to 1. */
  public Mixture(
      double[] weights, Components components, Categories categories, @Nullable Uniform noise) {
    this.weights = weights;
    this.components = components;
    this.categories = categories;
    this.noise = noise;
    logWeights = new double[weights.length];
    for (int g = 0; g < weights.length; g++) {
      logWeights[g] = Math.log(weights[g]);
    }
  }

  /** Returns G, which does not count the noise. */
  public int clusters() {
    return components.size();
  }

  /** Returns the number of clusters, plus one if there is noise. */
  public int parts() {
    return weights.length;
  }

  public double[] weights() {
    return weights;
  }

  public double[] logWeights() {
    return logWeights;
  }

  public Components components() {
    return components;
  }

  public Categories categories() {
    return categories;
  }

  public @Nullable Uniform noise() {
    return noise;
  }

  /** Returns the noise's weight, or 0 if there is none. */
  public double noiseWeight() {
    return noise == null ? 0 : weights[clusters()];
  }

  public Mixture withWeights(double[] newWeights) {
    return new Mixture(newWeights, components, categories, noise);
  }

  public Mixture withComponents(Components newComponents) {
    return new Mixture(weights, newComponents, categories, noise);
  }

  /** Returns these clusters in this order, and the noise, with their weights as they are. */
  public Mixture select(int[] clusters) {
    double[] chosen = new double[clusters.length + parts() - clusters()];
    Arrays.setAll(chosen, g -> weights[g < clusters.length ? clusters[g] : clusters()]);
    return new Mixture(chosen, components.select(clusters), categories.select(clusters), noise);
  }

  /** Returns the mixture of the other parts, with weights that sum to 1. */
  public Mixture without(int cluster) {
    Mixture rest = select(IntStream.range(0, clusters()).filter(g -> g != cluster).toArray());
    return rest.withWeights(Vectors.normalised(rest.weights));
  }

  /** Returns the clusters by falling weight; equal weights go by their first means. */
  public int[] orderByWeight() {
    return IntStream.range(0, clusters())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(g -> -weights[g])
                .thenComparing(components::mean, Arrays::compare))
        .mapToInt(g -> g)
        .toArray();
  }

  /** Prepares to work on a block, on the calling thread. */
  public BlockTerms on(Block block) {
    return new BlockTerms(this, block);
  }

  /** Returns ln(weight x density) of a row for each part; NaN and -1 are missing cells. */
  public double[] logTerms(double[] numbers, int[] levels) {
    double[] terms = new double[parts()];
    for (double number : numbers) {
      if (Double.isNaN(number)) {
        BlockPacker packer = new BlockPacker();
        packer.add(numbers, levels, 1, 0);
        double[][] ofBlock = on(packer.finish().get(0)).logTerms();
        Arrays.setAll(terms, g -> ofBlock[g][0]);
        return terms;
      }
    }
    for (int g = 0; g < clusters(); g++) {
      terms[g] =
          logWeights[g] + components.logDensity(g, numbers) + categories.logProbability(g, levels);
    }
    if (noise != null) {
      terms[clusters()] = logWeights[clusters()] + noise.logDensity(numbers, levels);
    }
    return terms;
  }
}
