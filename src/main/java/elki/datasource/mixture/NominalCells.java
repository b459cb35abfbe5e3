package elki.datasource.mixture;

import elki.data.type.SimpleTypeInformation;
import elki.result.textwriter.TextWriteable;
import elki.result.textwriter.TextWriterStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.host.Origin;
import mixfit.table.Column;
import mixfit.table.reading.ReadSettings;

/**
 * Internal: a row's nominal cells. ELKI has no type for them but labels, which its evaluators would
 * take for the true classes.
 */
public final class NominalCells implements TextWriteable {
  /** For rows that another connection read: no file, and the options as ELKI spells them. */
  public static final Origin NO_ORIGIN =
      new Origin(List.of(), new ReadSettings("-" + TableFile.PREFIX, Map.of()), List.of());

  private final Type type;
  private final double[] cells;

  NominalCells(Type type, double[] cells) {
    this.type = type;
    this.cells = cells;
  }

  /** Returns the index of a cell's level, or NaN if it is missing. */
  public double cell(int column) {
    return cells[column];
  }

  @Override
  public void writeToText(TextWriterStream out, String label) {
    if (cells.length > 0) {
      out.inlinePrintNoQuotes(this);
    }
  }

  /** Returns the levels, as ELKI writes them into its results. */
  @Override
  public String toString() {
    return IntStream.range(0, cells.length)
        .mapToObj(
            j ->
                Double.isNaN(cells[j])
                    ? "?"
                    : type.columns.get(j).levels().get((int) cells[j]).replaceAll("\\R", " "))
        .collect(Collectors.joining(" "));
  }

  /** Internal: the relation's columns, and what the reader knows of the file. Filters keep it. */
  public static final class Type extends SimpleTypeInformation<NominalCells> {
    private final List<Column> columns;
    private final Origin origin;

    Type(List<Column> columns, Origin origin) {
      super(NominalCells.class, "Nominal columns");
      this.columns = columns;
      this.origin = origin;
    }

    public List<Column> columns() {
      return columns;
    }

    public Origin origin() {
      return origin;
    }
  }
}
