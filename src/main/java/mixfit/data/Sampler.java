package mixfit.data;

import java.io.Serializable;

/**
 * Draws rows in proportion to their weights, each by its own keyed number, so that the sample does
 * not depend on how the rows are partitioned. The sample weighs about its size, or what the data
 * weigh if that is less.
 */
public record Sampler(double totalWeight, int size, long seed) implements Serializable {

  /** Adds a block's drawn rows to the packer. */
  public void draw(Block block, BlockPacker packer) {
    double[] numbers = new double[block.numbers().length];
    int[] levels = new int[block.levels().length];
    double unit = Math.min(1, totalWeight / size);
    for (int i = 0; i < block.rows(); i++) {
      double expected = block.weight(i) * size / totalWeight;
      if (KeyedRandom.uniform(seed, -1, block.id(i)) < expected) {
        block.read(i, numbers, levels);
        packer.add(numbers, levels, Math.max(1, expected) * unit, block.id(i));
      }
    }
  }
}
