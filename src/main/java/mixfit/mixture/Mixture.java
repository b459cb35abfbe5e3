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
 * The weights and any factor may be conditional on other cells of the row. Columns that no factor
 * models come after those of their kind that are modelled. Any noise is one more component, after
 * the other G. Immutable; arrays are not copied.
 */
public final class Mixture implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Mixing mixing;
  private final Factor[] factors;
  private final FactorColumns columns;
  private final @Nullable NoiseComponent noise;
  private final ClusterMap clusterMap;

  /**
   * Makes a mixture in which each component is a cluster.
   *
   * @param weights one for each component and for the noise; they need not sum to 1
   * @param columns those of each factor; no two model the same column
   */
  public Mixture(
      double[] weights,
      List<Factor> factors,
      List<ColumnGroup> columns,
      @Nullable NoiseComponent noise) {
    this(
        new Proportions(weights),
        factors.toArray(Factor[]::new),
        FactorColumns.of(columns),
        noise,
        ClusterMap.IDENTITY);
  }

  private Mixture(
      Mixing mixing,
      Factor[] factors,
      FactorColumns columns,
      @Nullable NoiseComponent noise,
      ClusterMap clusterMap) {
    this.mixing = mixing;
    this.factors = factors;
    this.columns = columns;
    this.noise = noise;
    this.clusterMap = clusterMap;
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
    return weights().length;
  }

  /** Returns d, the number of numeric columns that it models. */
  public int dimension() {
    return columns.dimension();
  }

  public Mixing mixing() {
    return mixing;
  }

  /** Returns the weights π_g, which are a typical row's if they depend on the row. */
  public double[] weights() {
    return mixing.weights();
  }

  public double[] logWeights() {
    return mixing.logWeights();
  }

  public int factorCount() {
    return factors.length;
  }

  public Factor factor(int index) {
    return factors[index];
  }

  /** Returns a factor as it is for a whole row, on whose other cells it may be conditional. */
  public Factor factorAt(int index, double[] numbers, int[] levels) {
    ColumnGroup given = columns(index).given();
    return given == null ? factors[index] : factors[index].at(given.of(numbers), given.of(levels));
  }

  public ColumnGroup columns(int factor) {
    return columns.groups()[factor];
  }

  public @Nullable NoiseComponent noise() {
    return noise;
  }

  /** Returns the noise's weight, or 0 if there is none. */
  public double noiseWeight() {
    return noise == null ? 0 : weights()[size()];
  }

  public ClusterMap clusterMap() {
    return clusterMap;
  }

  /** Returns a component's mean in every numeric column. */
  public double[] mean(int component) {
    if (columns(0).numeric().length == dimension()) {
      return factors[0].mean(component);
    }
    double[] mean = new double[dimension()];
    for (int k = 0; k < factors.length; k++) {
      columns(k).place(factors[k].mean(component), mean);
    }
    return mean;
  }

  /** Returns a component's variance in a numeric column. */
  public double variance(int component, int column) {
    int k = columns.ofNumeric(column);
    return factors[k].variance(component, columns(k).indexOf(column));
  }

  /** Returns a component's probabilities of a nominal column's levels, for a whole row. */
  public double[] probabilities(int component, int column, double[] numbers, int[] levels) {
    int k = columns.ofNominal(column);
    return factorAt(k, numbers, levels).probabilities(component, columns(k).indexOfNominal(column));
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
    return withMixing(mixing.withWeights(newWeights));
  }

  public Mixture withMixing(Mixing other) {
    return new Mixture(other, factors, columns, noise, clusterMap);
  }

  public Mixture withFactor(int index, Factor factor) {
    return with(mixing, k -> k == index ? factor : factors[k]);
  }

  /**
   * Returns the mixture of other weights and factors over the same columns, made in rising order.
   */
  public Mixture with(double[] newWeights, IntFunction<Factor> factor) {
    return with(mixing.withWeights(newWeights), factor);
  }

  /** Returns the same for weights of any form. */
  public Mixture with(Mixing other, IntFunction<Factor> factor) {
    Factor[] changed = new Factor[factors.length];
    Arrays.setAll(changed, factor);
    return new Mixture(other, changed, columns, noise, clusterMap);
  }

  /** Returns the same components with other noise, and weights that are the same in every row. */
  public Mixture withNoise(double[] newWeights, @Nullable NoiseComponent newNoise) {
    return new Mixture(new Proportions(newWeights), factors, columns, newNoise, clusterMap);
  }

  /** Returns the mixture of plain densities, without any bound for rounding. */
  public Mixture unrounded() {
    return with(mixing, k -> factors[k].unrounded());
  }

  public Mixture withClusterMap(ClusterMap map) {
    return new Mixture(mixing, factors, columns, noise, map);
  }

  /** Returns these components in this order, and the noise, with their weights as they are. */
  public Mixture select(int[] components) {
    Factor[] selected = new Factor[factors.length];
    Arrays.setAll(selected, k -> factors[k].select(components));
    return new Mixture(
        mixing.select(andNoise(components)),
        selected,
        columns,
        noise,
        clusterMap.select(components));
  }

  /** Returns these components, and then the noise if there is any. */
  int[] andNoise(int[] components) {
    int[] entries = Arrays.copyOf(components, components.length + componentCount() - size());
    Arrays.fill(entries, components.length, entries.length, size());
    return entries;
  }

  /** Returns the mixture of the other components, with weights that sum to 1. */
  public Mixture without(int component) {
    Mixture rest = select(IntStream.range(0, size()).filter(g -> g != component).toArray());
    return rest.withWeights(Vectors.normalised(rest.weights()));
  }

  /** Returns the components by falling weight; equal weights go by their means. */
  public int[] orderByWeight() {
    return IntStream.range(0, size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(g -> -weights()[g])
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
    double[] joints = mixing.logWeights(numbers, levels);
    for (double number : numbers) {
      if (Double.isNaN(number)) {
        return logJoints(numbers, levels, List.of(), new double[0]);
      }
    }
    for (int k = 0; k < factors.length; k++) {
      Factor factor = factorAt(k, numbers, levels);
      double[] own = columns(k).of(numbers);
      int[] ownLevels = columns(k).of(levels);
      for (int g = 0; g < size(); g++) {
        joints[g] += factor.logDensity(g, own, ownLevels);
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

  /**
   * Draws a row from one component, which may be the noise. The cells that no factor models are
   * read, and not drawn.
   */
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    if (noise != null && component == size()) {
      noise.sample(random, numbers, levels);
      return;
    }
    for (int k : columns.drawOrder()) {
      double[] own = new double[columns(k).numeric().length];
      int[] ownLevels = new int[columns(k).nominal().length];
      factorAt(k, numbers, levels).sample(component, random, own, ownLevels);
      columns(k).place(own, ownLevels, numbers, levels);
    }
  }
}
