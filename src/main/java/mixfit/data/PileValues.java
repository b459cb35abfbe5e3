package mixfit.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The values that a search sets apart, as they are packed: some are missing cells to it, and some
 * are limits at which a cell is censored.
 *
 * @param missing for each numeric column
 * @param floors one for each numeric column, NaN if it has none; so too the ceilings
 */
@SuppressWarnings("ArrayRecordComponent")
public record PileValues(double[][] missing, double[] floors, double[] ceilings)
    implements Serializable {
  /** Returns rows as that search saw them. */
  public Rows setApart(Rows rows) {
    List<Block> blocks =
        rows.blocks().stream().flatMap(block -> setApart(block, true).stream()).toList();
    return new Rows(blocks, rows.summary().levelCounts(), rows.workers());
  }

  /** Does the same for one block. A row's id is its place in that block. */
  public List<Block> setApart(Block block) {
    return setApart(block, false);
  }

  private List<Block> setApart(Block block, boolean ownIds) {
    List<SideColumn> keys = new ArrayList<>(block.sides().keySet());
    int[] lower = new int[floors.length];
    int[] upper = new int[floors.length];
    for (int j = 0; j < floors.length; j++) {
      boolean limited = !Double.isNaN(floors[j]) || !Double.isNaN(ceilings[j]);
      lower[j] = place(keys, new SideColumn(SideColumn.Kind.LOWER_BOUND, j), limited);
      upper[j] = place(keys, new SideColumn(SideColumn.Kind.UPPER_BOUND, j), limited);
    }
    BlockPacker packer = new BlockPacker(keys);
    double[] numbers = new double[floors.length];
    int[] levels = new int[block.levels().length];
    double[] side = new double[keys.size()];
    for (int i = 0; i < block.rows(); i++) {
      block.read(i, numbers, levels);
      for (int k = 0; k < side.length; k++) {
        double[] given = block.side(keys.get(k));
        side[k] = given == null ? Double.NaN : given[i];
      }
      for (int j = 0; j < numbers.length; j++) {
        setApart(j, numbers, side, lower[j], upper[j]);
      }
      packer.add(numbers, levels, side, block.weight(i), ownIds ? block.id(i) : i);
    }
    return packer.finish();
  }

  private static int place(List<SideColumn> keys, SideColumn key, boolean needed) {
    if (needed && !keys.contains(key)) {
      keys.add(key);
    }
    return keys.indexOf(key);
  }

  private void setApart(int column, double[] numbers, double[] side, int lower, int upper) {
    double value = numbers[column];
    if (value == floors[column]) {
      side[lower] = Double.NEGATIVE_INFINITY;
      side[upper] = Double.isNaN(side[upper]) ? value : side[upper];
    } else if (value == ceilings[column]) {
      side[lower] = Double.isNaN(side[lower]) ? value : side[lower];
      side[upper] = Double.POSITIVE_INFINITY;
    }
    for (double code : missing[column]) {
      if (value == code) {
        numbers[column] = Double.NaN;
        if (lower >= 0) {
          side[lower] = Double.NaN;
          side[upper] = Double.NaN;
        }
      }
    }
  }
}
