package mixfit.table;

import java.util.List;

/** A read-only view of a host's rows. It copies nothing, and is read from one thread. */
public interface Table {

  /** Returns the columns, without any class or label column that the host has set apart. */
  List<Column> columns();

  /** Returns the number of rows. */
  int rows();

  /**
   * Copies a row, one entry a column: a number, a date in milliseconds, or the index of a nominal
   * or text value among its column's levels. NaN is a missing cell.
   */
  void read(int row, double[] cells);

  /** Returns how many rows this one counts as. */
  double weight(int row);

  /** Returns what a refusal calls a row, counted from 1 in the whole input. */
  default long number(int row) {
    return row + 1L;
  }

  /** Returns the host's advice on loading a column as numbers, as the end of a sentence. */
  String advice(Misreading misreading, String value);

  /** Why a loader delivered numbers as text. */
  enum Misreading {
    /** A word such as NA stands for a missing cell. */
    MISSING_MARKER,
    /** Numbers are written with a decimal comma or with grouped thousands. */
    NUMBER_FORMAT,
    /** The file's separator, which is the value given, was not recognised. */
    SEPARATOR
  }
}
