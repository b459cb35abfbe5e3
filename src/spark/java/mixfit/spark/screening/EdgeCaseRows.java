package mixfit.spark.screening;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mixfit.spark.input.InputRow;
import mixfit.table.screening.Screening;
import org.jspecify.annotations.Nullable;

/**
 * The rows that screening must see of one column, and that a sample may miss: two distinct values,
 * a negative one, an enormous one, a non-number, and two rows of each level.
 */
final class EdgeCaseRows implements Serializable {
  private static final long serialVersionUID = 1L;

  /** More than screening accepts, so that a column which reaches it is set aside. */
  private static final int MAX_LEVELS = Screening.MAX_LEVELS + 1;

  /** A second row tells a category from an identifier. */
  private static final int ROWS_PER_LEVEL = 2;

  private static final int ROUNDING_ULPS = 8;

  /** Far below any magnitude that is refused, and far above those of ordinary data. */
  private static final double ENORMOUS = 1e30;

  private final int column;
  private final boolean numeric;
  private final HashMap<String, ArrayList<InputRow>> byLevel = new HashMap<>();
  private @Nullable InputRow first;
  private @Nullable InputRow different;
  private @Nullable InputRow negative;
  private @Nullable InputRow enormous;

  /** Without it, a column of integers with one typing error would be taken for labels. */
  private @Nullable InputRow nonNumber;

  EdgeCaseRows(int column, boolean numeric) {
    this.column = column;
    this.numeric = numeric;
  }

  void offer(InputRow row) {
    String text = row.texts()[column];
    if (numeric) {
      offerNumber(row, row.numbers()[column]);
    } else if (text != null) {
      offerText(row, text);
    }
  }

  private void offerText(InputRow row, String text) {
    if (nonNumber == null && Double.isNaN(row.numbers()[column])) {
      nonNumber = row;
    }
    if (byLevel.size() < MAX_LEVELS || byLevel.containsKey(text)) {
      List<InputRow> rows = byLevel.computeIfAbsent(text, level -> new ArrayList<>());
      if (rows.size() < ROWS_PER_LEVEL) {
        rows.add(row);
      }
    }
  }

  private void offerNumber(InputRow row, double cell) {
    if (Double.isNaN(cell)) {
      return;
    }
    if (first == null) {
      first = row;
    } else if (different == null
        && Math.abs(cell - first.numbers()[column]) > ROUNDING_ULPS * Math.ulp(cell)) {
      different = row;
    }
    if (negative == null && cell < 0) {
      negative = row;
    }
    if (Math.abs(cell) > (enormous == null ? ENORMOUS : Math.abs(enormous.numbers()[column]))) {
      enormous = row;
    }
  }

  /** Returns the rows, some perhaps more than once. */
  Stream<InputRow> rows() {
    return Stream.concat(
        Arrays.asList(first, different, negative, enormous, nonNumber).stream()
            .filter(Objects::nonNull),
        byLevel.values().stream().flatMap(List::stream));
  }
}
