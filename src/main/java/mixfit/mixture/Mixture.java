package mixfit.mixture;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.ColumnGroup;
import mixfit.data.SideColumn;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The density f(x) = Σ_g π_g Π_k f_gk(x_k), where x_k are the cells of the k-th group of columns.
 * Any noise is one more component, after the other G. Immutable; arrays are not copied.
 */
public final class Mixture implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] weights;
  private final double[] logWeights;
  private final Factor[] factors;
  private final ColumnGroup[] columns;
  private final @Nullable NoiseComponent noise;
  private final ClusterMap clusterMap;

  /**
   * Makes a mixture in which each component is a cluster.
   *
   * @param weights one for each component and for the noise; they need not sum to 1
   * @param columns those of each factor; together they hold each column once, the nominal ones last
   */
  public Mixture(
      double[] weights,
      List<Factor> factors,
      List<ColumnGroup> columns,
      @Nullable NoiseComponent noise) {
    this(
        weights,
        factors.toArray(Factor[]::new),
        columns.toArray(ColumnGroup[]::new),
        noise,
        ClusterMap.IDENTITY);
  }

  private Mixture(
      double[] weights,
      Factor[] factors,
      ColumnGroup[] columns,
      @Nullable NoiseComponent noise,
      ClusterMap clusterMap) {
    this.weights = weights;
    this.factors = factors;
    this.columns = columns;
    this.noise = noise;
    this.clusterMap = clusterMap;
    logWeights = new double[weights.length];
    for (int g = 0; g < weights.length; g++) {
      logWeights[g] = Math.log(weights[g]);
    }
  }

  /** Returns the mixture of one factor over all the numeric columns. */
  public static Mixture of(double[] weights, Factor factor, @Nullable NoiseComponent noise) {
    return new Mixture(
        weights, List.of(factor), List.of(ColumnGroup.range(0, factor.dimension())), noise);
  }

  /** Returns G, which does not count the noise. */
  public int size() {
    return factors[0].size();
  }

  /** Returns G, plus one if there is noise. */
  public int componentCount() {
    return weights.length;
  }

  /** Returns d, the number of numeric columns. */
  public int dimension() {
    int dimension = 0;
    for (ColumnGroup group : columns) {
      dimension += group.numeric().length;
    }
    return dimension;
  }

  public double[] weights() {
    return weights;
  }

  public double[] logWeights() {
    return logWeights;
  }

  public int factorCount() {
    return factors.length;
  }

  public Factor factor(int index) {
    return factors[index];
  }

  public ColumnGroup columns(int factor) {
    return columns[factor];
  }

  public @Nullable NoiseComponent noise() {
    return noise;
  }

  /** Returns the noise's weight, or 0 if there is none. */
  public double noiseWeight() {
    return noise == null ? 0 : weights[size()];
  }

  public ClusterMap clusterMap() {
    return clusterMap;
  }

  /** Returns a component's mean in every numeric column. */
  public double[] mean(int component) {
    if (columns[0].numeric().length == dimension()) {
      return factors[0].mean(component);
    }
    double[] mean = new double[dimension()];
    for (int k = 0; k < factors.length; k++) {
      columns[k].place(factors[k].mean(component), mean);
    }
    return mean;
  }

  /** Returns a component's variance in a numeric column. */
  public double variance(int component, int column) {
    int k = 0;
    while (columns[k].indexOf(column) < 0) {
      k++;
    }
    return factors[k].variance(component, columns[k].indexOf(column));
  }

  /**
   * Returns Bhattacharyya's distance between the margins of a component and of another mixture's.
   */
  public double distance(int component, Mixture other, int otherComponent) {
    double distance = 0;
    for (int k = 0; k < factors.length; k++) {
      distance += factors[k].distance(component, other.factors[k], otherComponent);
    }
    return distance;
  }

  public Mixture withWeights(double[] newWeights) {
    return new Mixture(newWeights, factors, columns, noise, clusterMap);
  }

  public Mixture withFactor(int index, Factor factor) {
    return with(weights, k -> k == index ? factor : factors[k]);
  }

  /**
   * Returns the mixture of other weights and factors over the same columns, made in rising order.
   */
  public Mixture with(double[] newWeights, IntFunction<Factor> factor) {
    Factor[] changed = new Factor[factors.length];
    Arrays.setAll(changed, factor);
    return new Mixture(newWeights, changed, columns, noise, clusterMap);
  }

  /** Returns the same components with other noise, and weights to match. */
  public Mixture withNoise(double[] newWeights, @Nullable NoiseComponent newNoise) {
    return new Mixture(newWeights, factors, columns, newNoise, clusterMap);
  }

  /** Returns the mixture of plain densities, without any bound for rounding. */
  public Mixture unrounded() {
    return with(weights, k -> factors[k].unrounded());
  }

  public Mixture withClusterMap(ClusterMap map) {
    return new Mixture(weights, factors, columns, noise, map);
  }

  /** Returns these components in this order, and the noise, with their weights as they are. */
  public Mixture select(int[] components) {
    double[] chosen = new double[components.length + componentCount() - size()];
    Arrays.setAll(chosen, g -> weights[g < components.length ? components[g] : size()]);
    Factor[] selected = new Factor[factors.length];
    Arrays.setAll(selected, k -> factors[k].select(components));
    return new Mixture(chosen, selected, columns, noise, clusterMap.select(components));
  }

  /** Returns the mixture of the other components, with weights that sum to 1. */
  public Mixture without(int component) {
    Mixture rest = select(IntStream.range(0, size()).filter(g -> g != component).toArray());
    return rest.withWeights(Vectors.normalised(rest.weights));
  }

  /** Returns the components by falling weight; equal weights go by their means. */
  public int[] orderByWeight() {
    return IntStream.range(0, size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(g -> -weights[g])
                .thenComparing(this::mean, Arrays::compare))
        .mapToInt(g -> g)
        .toArray();
  }

  /** Prepares the E-step on a block, on the calling thread. */
  public BlockDensities on(Block block) {
    return new BlockDensities(this, block);
  }

  /** Returns ln(π_g f_g(x)) of one row for each component; NaN and -1 are missing cells. */
  public double[] logJoints(double[] numbers, int[] levels) {
    double[] joints = logWeights.clone();
    for (double number : numbers) {
      if (Double.isNaN(number)) {
        return logJoints(numbers, levels, List.of(), new double[0]);
      }
    }
    for (int k = 0; k < factors.length; k++) {
      double[] own = columns[k].of(numbers);
      for (int g = 0; g < size(); g++) {
        joints[g] += factors[k].logDensity(g, own, levels);
      }
    }
    if (noise != null) {
      joints[size()] += noise.logDensity(numbers, levels);
    }
    return joints;
  }

  /** Returns the same for a row that has these values in side columns. */
  public double[] logJoints(double[] numbers, int[] levels, List<SideColumn> keys, double[] side) {
    BlockPacker packer = new BlockPacker(keys);
    packer.add(numbers, levels, side, 1, 0);
    double[][] ofBlock = on(packer.finish().get(0)).logJoints();
    return IntStream.range(0, componentCount()).mapToDouble(g -> ofBlock[g][0]).toArray();
  }

  /** Draws a row from one component, which may be the noise. */
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    if (noise != null && component == size()) {
      noise.sample(random, numbers, levels);
      return;
    }
    for (int k = 0; k < factors.length; k++) {
      double[] own = new double[columns[k].numeric().length];
      factors[k].sample(component, random, own, levels);
      columns[k].place(own, numbers);
    }
  }
}
