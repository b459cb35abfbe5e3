package mixfit.mixture;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A mixture's parameters. Its parts are the clusters and then, if there is one, the noise. It is
 * immutable, and its arrays are not copied.
 */
public final class Mixture implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] weights;
  private final double[] logWeights;
  private final Factor factor;
  private final Categories categories;
  private final @Nullable UniformNoise noise;

  /** The weights, one a part, need not sum to 1. */
  public Mixture(
      double[] weights, Factor factor, Categories categories, @Nullable UniformNoise noise) {
    this.weights = weights;
    this.factor = factor;
    this.categories = categories;
    this.noise = noise;
    logWeights = new double[weights.length];
    for (int g = 0; g < weights.length; g++) {
      logWeights[g] = Math.log(weights[g]);
    }
  }

  /** Returns G, which does not count the noise. */
  public int size() {
    return factor.size();
  }

  /** Returns the number of clusters, plus one if there is noise. */
  public int componentCount() {
    return weights.length;
  }

  public double[] weights() {
    return weights;
  }

  public double[] logWeights() {
    return logWeights;
  }

  public Factor factor() {
    return factor;
  }

  public Categories categories() {
    return categories;
  }

  public @Nullable UniformNoise noise() {
    return noise;
  }

  /** Returns the noise's weight, or 0 if there is none. */
  public double noiseWeight() {
    return noise == null ? 0 : weights[size()];
  }

  public Mixture withWeights(double[] newWeights) {
    return new Mixture(newWeights, factor, categories, noise);
  }

  public Mixture withComponents(Factor newComponents) {
    return new Mixture(weights, newComponents, categories, noise);
  }

  /** Returns these clusters in this order, and the noise, with their weights as they are. */
  public Mixture select(int[] components) {
    double[] chosen = new double[components.length + componentCount() - size()];
    Arrays.setAll(chosen, g -> weights[g < components.length ? components[g] : size()]);
    return new Mixture(chosen, factor.select(components), categories.select(components), noise);
  }

  /** Returns the mixture of the other parts, with weights that sum to 1. */
  public Mixture without(int component) {
    Mixture rest = select(IntStream.range(0, size()).filter(g -> g != component).toArray());
    return rest.withWeights(Vectors.normalised(rest.weights));
  }

  /** Returns the clusters by falling weight; equal weights go by their first means. */
  public int[] orderByWeight() {
    return IntStream.range(0, size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(g -> -weights[g])
                .thenComparing(factor::mean, Arrays::compare))
        .mapToInt(g -> g)
        .toArray();
  }

  /** Prepares to work on a block, on the calling thread. */
  public BlockDensities on(Block block) {
    return new BlockDensities(this, block);
  }

  /** Returns ln(weight x density) of a row for each part; NaN and -1 are missing cells. */
  public double[] logJoints(double[] numbers, int[] levels) {
    double[] terms = new double[componentCount()];
    for (double number : numbers) {
      if (Double.isNaN(number)) {
        BlockPacker packer = new BlockPacker();
        packer.add(numbers, levels, 1, 0);
        double[][] ofBlock = on(packer.finish().get(0)).logJoints();
        Arrays.setAll(terms, g -> ofBlock[g][0]);
        return terms;
      }
    }
    for (int g = 0; g < size(); g++) {
      terms[g] =
          logWeights[g] + factor.logDensity(g, numbers) + categories.logProbability(g, levels);
    }
    if (noise != null) {
      terms[size()] = logWeights[size()] + noise.logDensity(numbers, levels);
    }
    return terms;
  }
}
