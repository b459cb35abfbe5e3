package mixfit.spark.screening;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mixfit.spark.input.InputRow;
import mixfit.table.Column;

/** Codes the text of nominal columns as indices of levels, which turns an input row into cells. */
public record LevelCoding(List<Column> columns, List<Map<String, Integer>> indices)
    implements Serializable {

  /** Takes the levels in the order in which they occur. */
  static LevelCoding in(Collection<InputRow> inputRows, List<Column> bare) {
    List<Column> columns = new ArrayList<>(bare);
    List<Map<String, Integer>> indices = new ArrayList<>();
    for (int j = 0; j < bare.size(); j++) {
      int column = j;
      Map<String, Integer> index = new HashMap<>();
      if (!bare.get(j).isNumeric()) {
        List<String> levels =
            inputRows.stream()
                .map(row -> row.texts()[column])
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        levels.forEach(level -> index.put(level, index.size()));
        columns.set(j, Column.nominal(bare.get(j).name(), levels));
      }
      indices.add(index);
    }
    return new LevelCoding(columns, indices);
  }

  /** Writes one cell a column. Only a column that is set aside can have an unknown level. */
  public void read(InputRow row, double[] cells) {
    for (int j = 0; j < cells.length; j++) {
      if (columns.get(j).isNumeric()) {
        cells[j] = row.numbers()[j];
      } else {
        Integer level = indices.get(j).get(row.texts()[j]);
        cells[j] = level == null ? Double.NaN : level;
      }
    }
  }
}
