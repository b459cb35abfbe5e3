package mixfit.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.data.DeclarationKeyword;

/**
 * A table as a model scores it. The model's columns have its own kinds and levels, the absent ones
 * are added empty, and a cell that it cannot use is missing. Other columns stay as they are.
 */
public final class UsableCells extends RecodedTable {
  private final Schema schema;
  private final Declarations declared;
  private final RowEncoder encoder;
  private final List<Column> columns;
  private final double[] row;

  /** The place of each of the model's numeric columns, and then of its nominal ones. */
  private final int[] places;

  private final double[] floors;
  private final double[] ceilings;

  /**
   * Takes the model's schema, and its declarations.
   *
   * @throws mixfit.settings.BadInputException if the table has none of the model's columns
   */
  public UsableCells(Table table, Schema schema, Declarations declared) {
    super(table);
    this.schema = schema;
    this.declared = declared;
    encoder = schema.bindPartly(table.columns(), declared).get();
    columns = new ArrayList<>(table.columns());
    row = new double[columns.size()];
    List<Integer> numeric = encoder.binding().numericSources();
    List<Column> nominal = schema.ownNominalColumns();
    places = new int[numeric.size() + nominal.size()];
    for (int j = 0; j < numeric.size(); j++) {
      int source = numeric.get(j);
      places[j] =
          source >= 0 && columns.get(source).isNumeric()
              ? source
              : place(source, Column.numeric(schema.numericNames().get(j)));
    }
    List<Integer> sources = encoder.binding().nominalSources();
    for (int j = 0; j < nominal.size(); j++) {
      places[numeric.size() + j] = place(sources.get(j), nominal.get(j));
    }
    encoder.absentIndicators().forEach(name -> columns.add(Column.numeric(name)));
    floors = limits(schema, DeclarationKeyword.FLOOR);
    ceilings = limits(schema, DeclarationKeyword.CEILING);
  }

  private int place(int source, Column column) {
    if (source < 0) {
      columns.add(column);
      return columns.size() - 1;
    }
    columns.set(source, column);
    return source;
  }

  private static double[] limits(Schema schema, DeclarationKeyword word) {
    return schema.recorded().stream().mapToDouble(it -> it.declaration().number(word)).toArray();
  }

  public Schema schema() {
    return schema;
  }

  public Declarations declared() {
    return declared;
  }

  /** Reads every row, and counts the cells that are left out. */
  public LeftOutTally tally() {
    LeftOutTally tally = new LeftOutTally();
    for (int i = 0; i < table.rows(); i++) {
      Cursor.checkCancelled();
      table.read(i, row);
      tally.add(table.number(i), encoder.encodeUsable(row));
    }
    return tally;
  }

  @Override
  public void read(int index, double[] cells) {
    table.read(index, row);
    encoder.encodeUsable(row);
    System.arraycopy(row, 0, cells, 0, row.length);
    Arrays.fill(cells, row.length, columns.size(), Double.NaN);
    for (int j = 0; j < floors.length; j++) {
      double cell = encoder.cell(j);
      // A value beyond a limit is censored there, as one at the limit is.
      cells[places[j]] =
          !encoder.hasValue(j)
              ? cell
              : cell < floors[j] ? floors[j] : cell > ceilings[j] ? ceilings[j] : cell;
    }
    for (int j = floors.length; j < places.length; j++) {
      int level = encoder.levels()[j - floors.length];
      cells[places[j]] = level < 0 ? Double.NaN : level;
    }
  }

  @Override
  public List<Column> columns() {
    return columns;
  }
}
