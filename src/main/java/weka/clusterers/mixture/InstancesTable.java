package weka.clusterers.mixture;

import java.util.ArrayList;
import java.util.List;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.table.Table;
import mixfit.warning.Words;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;

/** Weka's rows, without their class attribute, as a table. It copies none of them. */
public final class InstancesTable implements Table {
  private final Instances data;
  private final List<Column> columns;

  /** Wraps the rows, and refuses a relational attribute. */
  public InstancesTable(Instances data) {
    this.data = data;
    this.columns = columnsOf(data);
  }

  /** Returns the attributes other than the class. */
  public static List<Column> columnsOf(Instances header) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < header.numAttributes(); j++) {
      if (j != header.classIndex()) {
        columns.add(column(header.attribute(j)));
      }
    }
    return List.copyOf(columns);
  }

  /** Copies a row's cells, less the one at {@code classIndex} if that is not negative. */
  public static void read(Instance row, int classIndex, double[] cells) {
    // A sparse row would search for every cell.
    double[] dense = row instanceof SparseInstance ? row.toDoubleArray() : null;
    for (int j = 0; j < cells.length; j++) {
      int source = classIndex >= 0 && j >= classIndex ? j + 1 : j;
      cells[j] = dense == null ? row.value(source) : dense[source];
    }
  }

  @Override
  public void read(int row, double[] cells) {
    read(data.instance(row), data.classIndex(), cells);
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public int rows() {
    return data.numInstances();
  }

  @Override
  public double weight(int row) {
    return data.instance(row).weight();
  }

  @Override
  public String advice(Misreading misreading, String value) {
    return switch (misreading) {
      case MISSING_MARKER ->
          "load the file with TableLoader, or with CSVLoader's missingValue (-M) set to " + value;
      case NUMBER_FORMAT ->
          "load the file with TableLoader, which reads decimal commas and grouped thousands";
      case SEPARATOR ->
          "load the file with TableLoader, or with CSVLoader's fieldSeparator (-F) set to '"
              + value.replace("\t", "\\t")
              + "'";
    };
  }

  /** Returns an attribute as a column. */
  public static Column column(Attribute attribute) {
    Column.Kind kind =
        switch (attribute.type()) {
          case Attribute.NUMERIC -> Column.Kind.NUMERIC;
          case Attribute.DATE -> Column.Kind.DATE;
          case Attribute.NOMINAL -> Column.Kind.NOMINAL;
          case Attribute.STRING -> Column.Kind.TEXT;
          default ->
              throw new BadInputException(
                  "Column '"
                      + attribute.name()
                      + "' is relational, which cannot be clustered: remove it, or flatten it with"
                      + " a filter.");
        };
    List<String> levels = new ArrayList<>(attribute.numValues());
    try {
      // Weka keeps a long text compressed, so this can take far more room than the rows do.
      for (int i = 0; i < attribute.numValues(); i++) {
        levels.add(attribute.value(i));
      }
    } catch (OutOfMemoryError full) {
      levels.clear();
      throw new BadInputException(
          Words.format(
              "The texts of column '%s' need more than the %d MB of memory that Java has: remove"
                  + " the column, or give Java a larger heap with -Xmx.",
              attribute.name(), Runtime.getRuntime().maxMemory() >> 20),
          full);
    }
    return new Column(attribute.name(), kind, levels);
  }
}
