package mixfit.table.reading;

/** The help of each of the reader's options, as constants, which Weka's option sheet needs. */
public final class ReadHelp {
  public static final String SEPARATOR =
      "What divides the cells, such as ; or \\t. The word space means any run of blanks, and none"
          + " means one column.";
  public static final String QUOTE =
      "What encloses a cell that holds the separator: \" or ' or none.";
  public static final String ENCODING =
      "The encoding of a text file, such as UTF-8 or windows-1250.";
  public static final String DECIMAL_MARK =
      "Settles numbers such as 1,200 where the column does not show the decimal mark.";
  public static final String DATE_ORDER =
      "Settles dates such as 03/04/2024 where the column does not show the order.";
  public static final String HEADER = "Whether the table's first line names the columns.";
  public static final String SKIP = "How many lines stand above the table.";
  public static final String SHEET = "The sheet of a workbook, by its name or its number from 1.";
  public static final String MISSING =
      "Texts that mean a missing cell, beside the usual ones such as NA.";
  public static final String NOMINAL =
      "Columns to read as categories, with every word as it is written.";
  public static final String IGNORE = "Columns to leave out.";
  public static final String KEEP_ALL =
      "Keeps a totals row, footnotes and an unnamed index column as data.";

  private ReadHelp() {}
}
