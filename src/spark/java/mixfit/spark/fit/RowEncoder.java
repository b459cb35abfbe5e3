package mixfit.spark.fit;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.BlockPacker;
import mixfit.spark.input.InputRow;
import mixfit.spark.screening.LevelCoding;
import mixfit.table.Binding;
import mixfit.table.Schema;

/** Encodes input rows as the model's numeric cells and level codes. Not thread-safe. */
final class RowEncoder {
  private final LevelCoding levels;
  private final Binding binding;
  private final double[] origin;
  private final double[] cells;
  private final double[] numbers;
  private final int[] codes;

  RowEncoder(LevelCoding levels, Schema schema) {
    this.levels = levels;
    binding = schema.bind(levels.columns());
    origin = schema.origin();
    cells = new double[levels.columns().size()];
    numbers = new double[origin.length];
    codes = new int[schema.nominalColumns().size()];
  }

  /** Returns the number of cells in an encoded row, numeric and nominal. */
  int cellCount() {
    return numbers.length + codes.length;
  }

  /** Packs a row, and returns false if the fit leaves it out. */
  boolean pack(InputRow row, BlockPacker packer) {
    if (!encode(row)) {
      return false;
    }
    for (int j = 0; j < numbers.length; j++) {
      numbers[j] -= origin[j];
    }
    packer.add(numbers, codes, row.weight(), row.id());
    return true;
  }

  /** Returns the cells that the fit uses, which are none if it leaves the row out. */
  List<Double> cells(InputRow row) {
    List<Double> used = new ArrayList<>();
    if (encode(row)) {
      for (double number : numbers) {
        used.add(number + 0.0); // Makes -0.0 equal to 0.0.
      }
      for (int code : codes) {
        used.add((double) code);
      }
    }
    return used;
  }

  private boolean encode(InputRow row) {
    levels.read(row, cells);
    binding.encode(cells, numbers, codes);
    return row.weight() > 0 && Schema.isObserved(numbers, codes);
  }
}
