package mixfit.spark.fit;

import java.util.Iterator;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.kernel.Kernel;
import mixfit.spark.execution.JavaSerialized;
import mixfit.spark.input.InputRow;
import mixfit.spark.screening.LevelCoding;
import mixfit.table.Schema;
import org.apache.spark.api.java.JavaRDD;

/** Packs a partition's rows into blocks, a few megabytes at a time. */
final class BlockBatches implements Iterator<JavaSerialized<List<Block>>> {
  private static final int BATCH_CELLS = 1 << 19;

  private final Iterator<InputRow> inputRows;
  private final RowEncoder encoder;

  private BlockBatches(Iterator<InputRow> inputRows, RowEncoder encoder) {
    this.inputRows = inputRows;
    this.encoder = encoder;
  }

  static JavaRDD<JavaSerialized<List<Block>>> of(
      JavaRDD<InputRow> inputRows, LevelCoding levels, Schema schema) {
    return inputRows.mapPartitions(rest -> new BlockBatches(rest, new RowEncoder(levels, schema)));
  }

  @Override
  public boolean hasNext() {
    return inputRows.hasNext();
  }

  @Override
  public JavaSerialized<List<Block>> next() {
    int blocks = Math.max(1, BATCH_CELLS / Kernel.BLOCK_ROWS / encoder.cellCount());
    BlockPacker packer = encoder.packer();
    for (int packed = 0; packed < blocks * Kernel.BLOCK_ROWS && inputRows.hasNext(); ) {
      packed += encoder.pack(inputRows.next(), packer) ? 1 : 0;
    }
    return new JavaSerialized<>(packer.finish());
  }
}
