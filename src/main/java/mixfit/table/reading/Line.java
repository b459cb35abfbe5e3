package mixfit.table.reading;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One record of a text file, or one row of a sheet.
 *
 * @param number of the line on which it begins, from 1, as an editor or a spreadsheet shows it
 */
record Line(long number, List<Cell> cells) implements Serializable {
  private static final int MAX_QUOTED_LENGTH = 60;

  static Line of(long number, List<String> texts) {
    List<Cell> cells = new ArrayList<>(texts.size());
    for (String text : texts) {
      cells.add(Cell.of(text));
    }
    return new Line(number, cells);
  }

  /** Returns a cell, which is empty beyond the line's end. */
  Cell cell(int column) {
    return column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  int size() {
    return cells.size();
  }

  /** Returns the number of cells up to the last that is not empty. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  int filled() {
    int count = 0;
    for (Cell cell : cells) {
      count += cell.isEmpty() ? 0 : 1;
    }
    return count;
  }

  boolean isBlank() {
    return extent() == 0;
  }

  /** Returns the first cell that is not empty. */
  Cell lead() {
    for (Cell cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return Cell.EMPTY;
  }

  /** Tells whether it begins as comments do. So do some names and labels. */
  boolean hasCommentSign() {
    String text = cell(0).text();
    return cell(0).isWord()
        && (text.startsWith("#") || text.startsWith("%") || text.startsWith("//"));
  }

  /** Counts the line ends inside its cells. */
  int lineEnds() {
    int count = 0;
    for (Cell cell : cells) {
      for (int at = cell.isWord() ? cell.text().indexOf('\n') : -1; at >= 0; count++) {
        at = cell.text().indexOf('\n', at + 1);
      }
    }
    return count;
  }

  List<String> texts() {
    return cells.stream().limit(extent()).map(Cell::text).toList();
  }

  /** Returns the cells as a message shows them. */
  String quoted() {
    return quote(texts().stream().dropWhile(String::isEmpty).collect(Collectors.joining(" | ")));
  }

  /** Shortens a text for a message, and takes out controls, which would act on a terminal. */
  static String quote(String text) {
    boolean cut = text.length() > MAX_QUOTED_LENGTH;
    String shown = cut ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ").replace(Encodings.UNDECODED, '?') + "'";
  }
}
