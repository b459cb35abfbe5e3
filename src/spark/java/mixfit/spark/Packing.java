package mixfit.spark;

import java.util.Iterator;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.kernel.Kernel;
import mixfit.table.Schema;
import org.apache.spark.api.java.JavaRDD;

/** Packs a partition's rows into blocks, a few megabytes at a time. */
final class Packing implements Iterator<Parcel<List<Block>>> {
  private static final int BATCH_CELLS = 1 << 19;

  private final Iterator<Entry> entries;
  private final Encoder encoder;

  private Packing(Iterator<Entry> entries, Encoder encoder) {
    this.entries = entries;
    this.encoder = encoder;
  }

  static JavaRDD<Parcel<List<Block>>> of(JavaRDD<Entry> entries, Levels levels, Schema schema) {
    return entries.mapPartitions(rest -> new Packing(rest, new Encoder(levels, schema)));
  }

  @Override
  public boolean hasNext() {
    return entries.hasNext();
  }

  @Override
  public Parcel<List<Block>> next() {
    int blocks = Math.max(1, BATCH_CELLS / Kernel.BLOCK_ROWS / encoder.dimension());
    BlockPacker packer = new BlockPacker();
    for (int packed = 0; packed < blocks * Kernel.BLOCK_ROWS && entries.hasNext(); ) {
      packed += encoder.pack(entries.next(), packer) ? 1 : 0;
    }
    return new Parcel<>(packer.finish());
  }
}
