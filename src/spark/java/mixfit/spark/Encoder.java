package mixfit.spark;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.BlockPacker;
import mixfit.table.Binding;
import mixfit.table.Schema;

/** Takes entries to the columns of the fit, one at a time and on one thread. */
final class Encoder {
  private final Levels levels;
  private final Binding binding;
  private final double[] origin;
  private final double[] cells;
  private final double[] numbers;
  private final int[] codes;

  Encoder(Levels levels, Schema schema) {
    this.levels = levels;
    binding = schema.bind(levels.columns());
    origin = schema.origin();
    cells = new double[levels.columns().size()];
    numbers = new double[origin.length];
    codes = new int[schema.nominalColumns().size()];
  }

  int width() {
    return numbers.length + codes.length;
  }

  /** Packs an entry, and returns false if the fit leaves it out. */
  boolean pack(Entry entry, BlockPacker packer) {
    if (!encode(entry)) {
      return false;
    }
    for (int j = 0; j < numbers.length; j++) {
      numbers[j] -= origin[j];
    }
    packer.add(numbers, codes, entry.weight(), entry.id());
    return true;
  }

  /** Returns the cells that the fit uses, which are none if it leaves the entry out. */
  List<Double> cells(Entry entry) {
    List<Double> used = new ArrayList<>();
    if (encode(entry)) {
      for (double number : numbers) {
        used.add(number + 0.0); // Makes -0.0 equal to 0.0.
      }
      for (int code : codes) {
        used.add((double) code);
      }
    }
    return used;
  }

  private boolean encode(Entry entry) {
    levels.read(entry, cells);
    binding.encode(cells, numbers, codes);
    return entry.weight() > 0 && Schema.isObserved(numbers, codes);
  }
}
