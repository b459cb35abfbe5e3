package mixfit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mixfit.document.ModelDocument;
import mixfit.engine.Scorer;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Column;

/**
 * Scores arrays, which have no column names. A row as wide as the model is in the model's order. A
 * wider one is a training row, whose set-aside columns are skipped by the numbers in the names.
 */
final class RowScorer {
  private final Scorer scorer;
  private final String warnings;
  private final List<Column> modelColumns = new ArrayList<>();
  private final Map<Integer, Scorer.Bound> byWidth = new ConcurrentHashMap<>();

  RowScorer(ModelDocument document, Scorer scorer) {
    this.scorer = scorer;
    this.warnings = String.join(" ", document.warnings());
    document.attributes().forEach(name -> modelColumns.add(Column.numeric(name)));
    if (modelColumns.isEmpty()) {
      // A start file need not name its columns.
      modelColumns.addAll(ArrayTable.numbered(document.components().get(0).mean().length));
    }
    document
        .nominal()
        .forEach(
            column ->
                modelColumns.add(new Column(column.name(), Column.Kind.NOMINAL, column.levels())));
  }

  List<String> names() {
    return modelColumns.stream().map(Column::name).toList();
  }

  double[] logJoint(double[] row) {
    return byWidth.computeIfAbsent(row.length, this::bind).logJoint(row);
  }

  private Scorer.Bound bind(int width) {
    List<Column> columns = width == modelColumns.size() ? modelColumns : ArrayTable.numbered(width);
    // A column that was set aside is named in a warning; any other extra value is the caller's
    // slip.
    boolean unexplained =
        columns.stream()
            .filter(column -> !modelColumns.contains(column))
            .limit(1)
            .anyMatch(column -> !warnings.contains("'" + column.name() + "'"));
    if (unexplained || !columns.containsAll(modelColumns)) {
      throw new BadInputException(
          "The row has " + width + " values, but the model needs one for each of " + names() + ".");
    }
    return scorer.bind(columns);
  }
}
