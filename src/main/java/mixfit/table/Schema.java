package mixfit.table;

import java.io.Serializable;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockPacker;

/** The columns that a fit uses, and how a table's rows become its blocks. */
public final class Schema implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String[] numericNames;
  private final Column[] nominalColumns;
  private final double[] origin;

  public Schema(List<String> numericNames, List<Column> nominalColumns, double[] origin) {
    this.numericNames = numericNames.toArray(String[]::new);
    this.nominalColumns = nominalColumns.toArray(Column[]::new);
    this.origin = origin.clone();
  }

  /** Returns the numeric columns' names. The second column called "x" is "x (2)". */
  public List<String> numericNames() {
    return List.of(numericNames);
  }

  /** Returns the nominal columns, with the levels that the fit knows. */
  public List<Column> nominalColumns() {
    return List.of(nominalColumns);
  }

  /** Returns the number of levels of each nominal column. */
  public int[] levelCounts() {
    return nominalColumns().stream().mapToInt(column -> column.levels().size()).toArray();
  }

  /**
   * Returns what packing subtracts from each numeric column, so that a large offset costs no
   * precision: one of its values near the median, or 0 if the family is not translation invariant.
   */
  public double[] origin() {
    return origin.clone();
  }

  /** Finds these columns among a table's. */
  public Binding bind(List<Column> tableColumns) {
    return Binding.of(numericNames(), nominalColumns(), tableColumns);
  }

  /**
   * Copies the rows that have a weight and an observed cell. A row's id is its number, from 0.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public List<Block> pack(Table table) {
    BlockPacker packer = new BlockPacker();
    forEachRow(
        table,
        (row, numbers, levels, weight) -> {
          for (int j = 0; j < numbers.length; j++) {
            numbers[j] -= origin[j];
          }
          packer.add(numbers, levels, weight, row);
          return true;
        });
    return packer.finish();
  }

  /** Receives encoded rows in arrays that are used again. */
  public interface EncodedRows {
    /** Returns whether to go on. */
    boolean accept(int row, double[] numbers, int[] levels, double weight);
  }

  /** Visits the rows that have a weight and an observed cell. */
  public void forEachRow(Table table, EncodedRows visitor) {
    Binding binding = bind(table.columns());
    double[] numbers = new double[numericNames.length];
    int[] levels = new int[nominalColumns.length];
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      binding.encode(cursor.cells(), numbers, levels);
      if (isObserved(numbers, levels)
          && !visitor.accept(cursor.row(), numbers, levels, cursor.weight())) {
        return;
      }
    }
  }

  /** Tells whether an encoded row has a cell that is not missing. */
  public static boolean isObserved(double[] numbers, int[] levels) {
    for (double number : numbers) {
      if (!Double.isNaN(number)) {
        return true;
      }
    }
    for (int level : levels) {
      if (level >= 0) {
        return true;
      }
    }
    return false;
  }
}
