package mixfit;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Column;

/**
 * Scores arrays, which have no column names. A row as wide as the model is in the model's order. A
 * wider one is a training row, whose set-aside columns are skipped by the numbers in the names.
 */
final class RowScorer {
  private final Scorer scorer;
  private final Set<String> setAside;
  private final List<Column> modelColumns;
  private final Map<Integer, Scorer.Bound> byWidth = new ConcurrentHashMap<>();

  RowScorer(Scorer scorer, List<String> setAside) {
    this.scorer = scorer;
    this.setAside = Set.copyOf(setAside);
    this.modelColumns = scorer.columns();
  }

  List<String> names() {
    return modelColumns.stream().map(Column::name).toList();
  }

  double[] logJoint(double[] row) {
    return boundFor(row).logJoint(row);
  }

  Scorer.Match match(double[] row) {
    return boundFor(row).match(row);
  }

  private Scorer.Bound boundFor(double[] row) {
    return byWidth.computeIfAbsent(row.length, this::bind);
  }

  private Scorer.Bound bind(int dimension) {
    List<Column> columns =
        dimension == modelColumns.size() ? modelColumns : ArrayTable.numbered(dimension);
    Set<Column> extra = new HashSet<>(columns);
    boolean complete = extra.containsAll(modelColumns);
    modelColumns.forEach(extra::remove);
    if (!complete || !extra.stream().allMatch(column -> setAside.contains(column.name()))) {
      throw new BadInputException(
          "The row has "
              + dimension
              + " values, but the model needs one for each of "
              + names()
              + ".");
    }
    return scorer.bind(columns);
  }
}
