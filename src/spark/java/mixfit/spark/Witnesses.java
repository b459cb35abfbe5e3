package mixfit.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mixfit.table.screening.Screening;
import org.jspecify.annotations.Nullable;

/** The few rows that show what a sample can miss about one column. */
final class Witnesses implements Serializable {
  private static final long serialVersionUID = 1L;

  /** More than screening accepts, so that a column which reaches it is set aside. */
  private static final int MAX_LEVELS = Screening.MAX_LEVELS + 1;

  /** A second row tells a category from an identifier. */
  private static final int ROWS_A_LEVEL = 2;

  private static final int BEYOND_ROUNDING = 8;

  /** Far below any magnitude that is refused, and far above those of ordinary data. */
  private static final double ENORMOUS = 1e30;

  private final int column;
  private final boolean numeric;
  private final HashMap<String, ArrayList<Entry>> byLevel = new HashMap<>();
  private @Nullable Entry first;
  private @Nullable Entry different;
  private @Nullable Entry negative;
  private @Nullable Entry enormous;

  /** Without it, many whole numbers and one slip would pass for labels. */
  private @Nullable Entry word;

  Witnesses(int column, boolean numeric) {
    this.column = column;
    this.numeric = numeric;
  }

  void offer(Entry entry) {
    String text = entry.texts()[column];
    if (numeric) {
      offerNumber(entry, entry.numbers()[column]);
    } else if (text != null) {
      offerText(entry, text);
    }
  }

  private void offerText(Entry entry, String text) {
    if (word == null && Double.isNaN(entry.numbers()[column])) {
      word = entry;
    }
    if (byLevel.size() < MAX_LEVELS || byLevel.containsKey(text)) {
      List<Entry> rows = byLevel.computeIfAbsent(text, level -> new ArrayList<>());
      if (rows.size() < ROWS_A_LEVEL) {
        rows.add(entry);
      }
    }
  }

  private void offerNumber(Entry entry, double cell) {
    if (Double.isNaN(cell)) {
      return;
    }
    if (first == null) {
      first = entry;
    } else if (different == null
        && Math.abs(cell - first.numbers()[column]) > BEYOND_ROUNDING * Math.ulp(cell)) {
      different = entry;
    }
    if (negative == null && cell < 0) {
      negative = entry;
    }
    if (Math.abs(cell) > (enormous == null ? ENORMOUS : Math.abs(enormous.numbers()[column]))) {
      enormous = entry;
    }
  }

  /** Returns the rows, some perhaps more than once. */
  Stream<Entry> rows() {
    return Stream.concat(
        Arrays.asList(first, different, negative, enormous, word).stream().filter(Objects::nonNull),
        byLevel.values().stream().flatMap(List::stream));
  }
}
