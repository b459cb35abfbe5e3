package mixfit.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import mixfit.table.LeftOutCell.Reason;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** Counts the cells that scoring left out, by column. The tallies of a table's parts join. */
public final class LeftOutTally implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int COLUMNS_SHOWN = 12;
  private static final int LEVELS_SHOWN = 8;
  private static final int LONGEST_VALUE = 60;

  private final HashMap<Key, Count> counts = new HashMap<>();
  private long rows;

  private record Key(String column, Reason reason) implements Serializable {}

  /** The cells of one column that were left out for one reason. */
  private static final class Count implements Serializable {
    private static final long serialVersionUID = 1L;

    long cells;
    long firstRow = Long.MAX_VALUE;
    String firstValue = "";

    /** The first in alphabetical order, and one more to show that there are more. */
    final TreeSet<String> values = new TreeSet<>();

    void add(long more, long row, String value, Iterable<String> others) {
      cells += more;
      if (row < firstRow) {
        firstRow = row;
        firstValue = value;
      }
      others.forEach(values::add);
      while (values.size() > LEVELS_SHOWN + 1) {
        values.pollLast();
      }
    }
  }

  /** Counts a row's cells. Its number is the one that the analyst knows, from 1. */
  public void add(long row, List<LeftOutCell> cells) {
    rows += cells.isEmpty() ? 0 : 1;
    for (LeftOutCell cell : cells) {
      String value =
          cell.value().length() > LONGEST_VALUE
              ? cell.value().substring(0, LONGEST_VALUE) + "..."
              : cell.value();
      count(new Key(cell.column(), cell.reason())).add(1, row, value, List.of(value));
    }
  }

  /** Adds the tally of other rows. */
  public void add(LeftOutTally other) {
    rows += other.rows;
    other.counts.forEach(
        (key, it) -> count(key).add(it.cells, it.firstRow, it.firstValue, it.values));
  }

  private Count count(Key key) {
    return counts.computeIfAbsent(key, it -> new Count());
  }

  /** Returns the number of rows that had a cell left out. */
  public long rows() {
    return rows;
  }

  /** Returns the account of those rows, if there are any. */
  public Optional<Warning> warning() {
    if (rows == 0) {
      return Optional.empty();
    }
    List<Map.Entry<Key, Count>> all = new ArrayList<>(counts.entrySet());
    all.sort(
        Comparator.<Map.Entry<Key, Count>>comparingLong(it -> -it.getValue().cells)
            .thenComparing(it -> it.getKey().column())
            .thenComparing(it -> it.getKey().reason()));
    List<String> absent = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Map.Entry<Key, Count> entry : all) {
      if (entry.getKey().reason() == Reason.ABSENT) {
        absent.add(entry.getKey().column());
      } else {
        others.add(sentence(entry.getKey(), entry.getValue()));
      }
    }
    return Optional.of(new CellsLeftOut(rows, absent, others));
  }

  private static String sentence(Key key, Count count) {
    List<String> values = List.copyOf(count.values);
    String what =
        switch (key.reason()) {
          case UNSEEN_LEVEL ->
              "with a level that the fit never saw ("
                  + (values.size() > LEVELS_SHOWN
                      ? "among them " + Words.list(values.subList(0, LEVELS_SHOWN), LEVELS_SHOWN)
                      : Words.list(values, LEVELS_SHOWN))
                  + ")";
          case NOT_A_NUMBER -> "with no number (such as '" + count.firstValue + "')";
          default -> "with a value that its model cannot give (such as " + count.firstValue + ")";
        };
    return Words.format(
        "Column '%s' has %s %s, first in row %d.",
        key.column(), Words.count(count.cells, "cell"), what, count.firstRow);
  }

  /** Rows that were scored without some of their cells; there is a sentence for each column. */
  private record CellsLeftOut(long rows, List<String> absent, List<String> sentences)
      implements Warning {
    @Override
    public String text() {
      List<String> parts = new ArrayList<>();
      parts.add(
          Words.count(rows, "row")
              + (rows == 1 ? " was" : " were")
              + " scored without the cells that the model cannot use.");
      if (!absent.isEmpty()) {
        parts.add(Words.columnsAre(absent, COLUMNS_SHOWN) + " not in the data.");
      }
      parts.addAll(sentences.subList(0, Math.min(COLUMNS_SHOWN, sentences.size())));
      if (sentences.size() > COLUMNS_SHOWN) {
        parts.add(
            "Fewer are in " + Words.count(sentences.size() - COLUMNS_SHOWN, "more column") + ".");
      }
      parts.add("Correct the data, or fit again to rows like these.");
      return String.join(" ", parts);
    }
  }
}
