package mixfit.data;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Draws rows in proportion to their weights, each by its own keyed number, so that the sample does
 * not depend on how the rows are partitioned. The sample weighs about its size, or what the data
 * weigh if that is less.
 *
 * @param importance makes some rows likelier to be drawn, and lighter to match (Horvitz-Thompson)
 */
public record Sampler(
    double totalWeight, int size, long seed, @Nullable ImportanceWeights importance)
    implements Serializable {

  /** The rows on which starts and kinds of column are explored: a group of 1% has twenty. */
  public static final int SMALL = 2000;

  /** The rows on which fits are followed up, and the most that a bootstrap's replicate has. */
  public static final int LARGE = 10 * SMALL;

  /** How many times likelier than usual each row is to be drawn. */
  public interface ImportanceWeights extends Serializable {
    /** Writes a factor of 1 or more for each row. */
    void factors(Block block, double[] out);
  }

  /** Draws by the weights alone. */
  public Sampler(double totalWeight, int size, long seed) {
    this(totalWeight, size, seed, null);
  }

  /** Adds a block's drawn rows to the packer. */
  public void draw(Block block, BlockPacker packer) {

    double[] factors = new double[block.rows()];
    if (importance == null) {
      Arrays.fill(factors, 1);
    } else {
      importance.factors(block, factors);
    }
    for (int i = 0; i < block.rows(); i++) {
      double weight = drawnWeight(block.id(i), block.weight(i), factors[i]);
      if (weight > 0) {
        packer.add(block, i, weight);
      }
    }
  }

  /** Returns whether a row is drawn where all count alike, and the total weight is their number. */
  public boolean draws(long id) {
    return drawnWeight(id, 1, 1) > 0;
  }

  /** Returns a row's weight in the sample; 0 if it is not drawn. */
  private double drawnWeight(long id, double weight, double factor) {
    double expected = weight * size / totalWeight;
    double chance = Math.min(1, expected * factor);
    return KeyedRandom.uniform(seed, -1, id) < chance
        ? expected / chance * Math.min(1, totalWeight / size)
        : 0;
  }

  /**
   * Returns each row's weight in a sample of about so many, given all the weights. The places that
   * heavy rows cannot use, being drawn only once, go to the others.
   */
  public static double[] draw(double[] weights, int size, long seed) {
    double total = Arrays.stream(weights).sum();
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    double[] lighter = sorted.clone();
    for (int i = 1; i < lighter.length; i++) {
      lighter[i] += lighter[i - 1];
    }
    int last = sorted.length - 1;
    int places = size;
    while (places > 1
        && last > 0
        && sorted[last] * places > lighter[last]
        && lighter[last - 1] > 0) {
      last--;
      places--;
    }
    double factor = places == size ? 1 : places / lighter[last] * total / size;
    Sampler sampler = new Sampler(total, size, seed);
    double[] drawn = new double[weights.length];
    Arrays.setAll(drawn, i -> sampler.drawnWeight(i, weights[i], factor));
    return drawn;
  }
}
