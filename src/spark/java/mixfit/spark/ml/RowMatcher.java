package mixfit.spark.ml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import mixfit.scoring.Scorer;
import mixfit.spark.input.InputRow;
import mixfit.table.Column;
import mixfit.table.LeftOutCell;

/**
 * Scores rows whose levels are not known beforehand, by binding the model again at each new one.
 * Not thread-safe.
 */
final class RowMatcher {
  /** New levels of a column that are remembered, so that a column of identifiers fills no heap. */
  private static final int MAX_NEW_LEVELS = 64;

  private final Scorer scorer;
  private final List<Column> columns;
  private final List<List<String>> expected = new ArrayList<>();
  private final List<Map<String, Integer>> indices = new ArrayList<>();
  private final double[] cells;
  private Scorer.Bound bound;

  /**
   * Binds the model.
   *
   * @throws mixfit.settings.BadInputException if none of the columns is the model's
   */
  RowMatcher(Scorer scorer, List<Column> columns) {
    this.scorer = scorer;
    this.columns = new ArrayList<>(columns);
    cells = new double[columns.size()];
    Map<String, List<String>> fitted = new LinkedHashMap<>();
    scorer.columns().forEach(column -> fitted.put(column.name(), column.levels()));
    for (Column column : columns) {
      expected.add(
          column.levels().isEmpty()
              ? fitted.getOrDefault(column.name(), List.of())
              : column.levels());
      indices.add(new LinkedHashMap<>());
    }
    for (int j = 0; j < cells.length; j++) {
      if (!columns.get(j).isNumeric()) {
        addLevels(j, expected.get(j));
      }
    }
    bound = scorer.bind(List.copyOf(this.columns));
  }

  /** Returns ln(weight x density) for each cluster, and reports each cell that is left out. */
  double[] logJoint(InputRow row, Consumer<LeftOutCell> leftOut) {
    read(row);
    return bound.logJoint(cells, leftOut);
  }

  /** Returns the cells of a row that the model cannot use. */
  List<LeftOutCell> leftOut(InputRow row) {
    read(row);
    return bound.leftOut(cells);
  }

  private void read(InputRow row) {
    boolean grown = false;
    for (int j = 0; j < cells.length; j++) {
      String level = row.texts()[j];
      Map<String, Integer> index = indices.get(j);
      if (columns.get(j).isNumeric() || level == null) {
        cells[j] = columns.get(j).isNumeric() ? row.numbers()[j] : Double.NaN;
        continue;
      }
      if (!index.containsKey(level)) {
        if (index.size() >= expected.get(j).size() + MAX_NEW_LEVELS) {
          index.clear();
          addLevels(j, expected.get(j));
        }
        addLevels(j, List.of(level));
        grown = true;
      }
      cells[j] = index.getOrDefault(level, -1);
    }
    if (grown) {
      bound = scorer.bind(List.copyOf(columns));
    }
  }

  private void addLevels(int j, List<String> levels) {
    Map<String, Integer> index = indices.get(j);
    levels.forEach(level -> index.putIfAbsent(level, index.size()));
    columns.set(j, Column.nominal(columns.get(j).name(), List.copyOf(index.keySet())));
  }
}
