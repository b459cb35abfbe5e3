package mixfit.spark.fit;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.BlockPacker;
import mixfit.spark.input.InputRow;
import mixfit.spark.screening.LevelCoding;
import mixfit.table.Schema;

/** Encodes input rows as the model's numeric cells and level codes. Not thread-safe. */
final class RowEncoder {
  private final LevelCoding levels;
  private final mixfit.table.RowEncoder encoder;
  private final double[] cells;

  RowEncoder(LevelCoding levels, Schema schema) {
    this.levels = levels;
    encoder = schema.bind(levels.columns()).get();
    cells = new double[levels.columns().size()];
  }

  /** Returns the number of cells in an encoded row, numeric and nominal. */
  int cellCount() {
    return encoder.numbers().length + encoder.levels().length;
  }

  BlockPacker packer() {
    return encoder.packer();
  }

  /** Packs a row, and returns false if the fit leaves it out. */
  boolean pack(InputRow row, BlockPacker packer) {
    if (!encode(row)) {
      return false;
    }
    encoder.pack(packer, row.weight(), row.id());
    return true;
  }

  /** Returns the cells that the fit uses, which are none if it leaves the row out. */
  List<Double> cells(InputRow row) {
    List<Double> used = new ArrayList<>();
    if (encode(row)) {
      for (double number : encoder.numbers()) {
        used.add(number + 0.0); // Makes -0.0 equal to 0.0.
      }
      for (int code : encoder.levels()) {
        used.add((double) code);
      }
    }
    return used;
  }

  private boolean encode(InputRow row) {
    levels.read(row, cells);
    return row.weight() > 0 && encoder.encode(cells, row.id() + 1);
  }
}
