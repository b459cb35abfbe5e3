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
    double unit = Math.min(1, totalWeight / size);
    for (int i = 0; i < block.rows(); i++) {
      double expected = block.weight(i) * size / totalWeight;
      double chance = Math.min(1, expected * factors[i]);
      if (KeyedRandom.uniform(seed, -1, block.id(i)) < chance) {
        packer.add(block, i, expected / chance * unit);
      }
    }
  }
}
