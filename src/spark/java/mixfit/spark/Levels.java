package mixfit.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mixfit.table.Column;

/** The input's columns with their levels, which turn an entry into the cells of a table. */
record Levels(List<Column> columns, List<Map<String, Integer>> indices) implements Serializable {

  /** Takes the levels in the order in which they occur. */
  static Levels in(Collection<Entry> entries, List<Column> bare) {
    List<Column> columns = new ArrayList<>(bare);
    List<Map<String, Integer>> indices = new ArrayList<>();
    for (int j = 0; j < bare.size(); j++) {
      int column = j;
      Map<String, Integer> index = new HashMap<>();
      if (!bare.get(j).isNumeric()) {
        List<String> levels =
            entries.stream()
                .map(entry -> entry.texts()[column])
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        levels.forEach(level -> index.put(level, index.size()));
        columns.set(j, Column.nominal(bare.get(j).name(), levels));
      }
      indices.add(index);
    }
    return new Levels(columns, indices);
  }

  /** Writes one cell a column. Only a column that is set aside can have an unknown level. */
  void read(Entry entry, double[] cells) {
    for (int j = 0; j < cells.length; j++) {
      if (columns.get(j).isNumeric()) {
        cells[j] = entry.numbers()[j];
      } else {
        Integer level = indices.get(j).get(entry.texts()[j]);
        cells[j] = level == null ? Double.NaN : level;
      }
    }
  }
}
