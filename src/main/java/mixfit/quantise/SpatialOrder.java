package mixfit.quantise;

import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.MissingPattern;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.kernel.Kernel;

/**
 * Packs rows again in the order of a k-d tree's leaves. Each block then lies in a small box, which
 * few codes can reach.
 */
final class SpatialOrder {
  /** Splitting goes on within a block, so that a row mostly has the code of the row before. */
  private static final int LEAF_ROWS = 16;

  private static final int PROBES = 64;
  private static final int[] NO_LEVELS = {};

  private final Block[] blocks;
  private final int dimension;

  /** A complete row, as its block's number times the block size plus its place in the block. */
  private final int[] order;

  private final double[] keys;

  private SpatialOrder(List<Block> blocks, int capacity) {
    this.blocks = blocks.toArray(Block[]::new);
    this.dimension = this.blocks[0].numbers().length;
    this.order = new int[capacity];
    this.keys = new double[capacity];
  }

  static Rows of(List<Block> blocks, Workers workers) {
    SpatialOrder tree = new SpatialOrder(blocks, blocks.stream().mapToInt(Block::rows).sum());
    return new Rows(tree.pack(workers), NO_LEVELS, workers);
  }

  private List<Block> pack(Workers workers) {
    BlockPacker packer = new BlockPacker();
    int complete = 0;
    for (int b = 0; b < blocks.length; b++) {
      int row = 0;
      for (MissingPattern pattern : blocks[b].patterns()) {
        for (; row < pattern.to(); row++) {
          if (row < pattern.from()) {
            order[complete++] = b * Kernel.BLOCK_ROWS + row;
          } else {
            add(b * Kernel.BLOCK_ROWS + row, packer);
          }
        }
      }
      for (; row < blocks[b].rows(); row++) {
        order[complete++] = b * Kernel.BLOCK_ROWS + row;
      }
    }
    split(0, complete, workers);
    for (int i = 0; i < complete; i++) {
      add(order[i], packer);
    }
    return packer.finish();
  }

  private void add(int address, BlockPacker packer) {
    Block block = blocks[address / Kernel.BLOCK_ROWS];
    int row = address % Kernel.BLOCK_ROWS;
    double[] numbers = new double[dimension];
    block.read(row, numbers, NO_LEVELS);
    packer.add(numbers, NO_LEVELS, block.weight(row), block.id(row));
  }

  private double value(int place, int column) {
    int address = order[place];
    return blocks[address / Kernel.BLOCK_ROWS].numbers()[column][address % Kernel.BLOCK_ROWS];
  }

  private void split(int from, int to, Workers workers) {
    int rows = to - from;
    if (rows <= LEAF_ROWS) {
      return;
    }
    int column = widestColumn(from, to);
    for (int i = from; i < to; i++) {
      keys[i] = value(i, column);
    }
    if (rows <= Kernel.BLOCK_ROWS) {
      select(from, to - 1, from + rows / 2);
      split(from, from + rows / 2, workers);
      split(from + rows / 2, to, workers);
      return;
    }
    int middle = from + (rows + Kernel.BLOCK_ROWS - 1) / Kernel.BLOCK_ROWS / 2 * Kernel.BLOCK_ROWS;
    select(from, to - 1, middle);
    workers.forEach(2, half -> split(half == 0 ? from : middle, half == 0 ? middle : to, workers));
  }

  private int widestColumn(int from, int to) {
    int widest = 0;
    double maxRange = -1;
    int stride = Math.max(1, (to - from) / PROBES);
    for (int j = 0; j < dimension; j++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i += stride) {
        double value = value(i, j);
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
      if (max - min > maxRange) {
        maxRange = max - min;
        widest = j;
      }
    }
    return widest;
  }

  /** Hoare's selection: no key before the place is left larger than any from it on. */
  private void select(int first, int last, int place) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = keys[low + (int) ((high - low) * 0.382)];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[i] < pivot) {
          i++;
        }
        while (keys[j] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      if (j < place) {
        low = i;
      }
      if (place < i) {
        high = j;
      }
    }
  }

  private void swap(int i, int j) {
    double key = keys[i];
    keys[i] = keys[j];
    keys[j] = key;
    int address = order[i];
    order[i] = order[j];
    order[j] = address;
  }
}
