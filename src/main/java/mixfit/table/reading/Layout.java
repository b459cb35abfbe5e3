package mixfit.table.reading;

import java.io.Serializable;
import java.util.List;

/**
 * Where a table's rows begin, and what they look like.
 *
 * @param labels each column's name as written, empty where it has none
 * @param header the texts of the line of names, or none
 * @param kinds what each column mostly holds in the first lines: NUMBER, DATE or WORD; none if the
 *     file declares its columns
 * @param minSize the cells that a line must have; 0 in a sheet, which omits empty ones
 * @param skip the lines above the first row
 */
record Layout(
    List<String> labels,
    List<String> header,
    List<Cell.Kind> kinds,
    int minSize,
    long skip,
    List<ReadingNote> notes)
    implements Serializable {

  int width() {
    return labels.size();
  }

  /** Tells whether the columns and rows are given, as in ARFF, so that none is set aside. */
  boolean isDeclared() {
    return kinds.isEmpty();
  }

  boolean fits(Line line) {
    return line.size() >= minSize && line.extent() <= width();
  }

  boolean holdsValues(int column) {
    return column < kinds.size() && kinds.get(column) != Cell.Kind.WORD;
  }

  /** Counts a line's numbers and dates that stand in columns of their kind. */
  int values(Line line) {
    int count = 0;
    for (int j = 0; j < line.size(); j++) {
      count += holdsValues(j) && line.cell(j).kind() == kinds.get(j) ? 1 : 0;
    }
    return count;
  }

  /** Counts a line's other texts in those columns, less the words for a missing cell. */
  int strays(Line line) {
    int count = 0;
    for (int j = 0; j < line.size(); j++) {
      Cell cell = line.cell(j);
      count +=
          holdsValues(j) && cell.kind() != kinds.get(j) && (cell.isWord() || cell.isValue())
              ? 1
              : 0;
    }
    return count;
  }

  /** Tells a comment from a row that begins with a label such as #12 or #FF0000. */
  boolean isComment(Line line) {
    if (!line.hasCommentSign()) {
      return false;
    }
    String text = line.cell(0).text();
    // A spreadsheet writes #### for a number that is too wide for its column.
    if (text.matches("#{3,}") && line.filled() > 1) {
      return false;
    }
    return !fits(line) || holdsValues(0) || (values(line) == 0 && text.matches("(?s)[#%/]+ .*"));
  }

  boolean isHeader(Line line) {
    return !header.isEmpty()
        && line.cell(header.size() - 1).text().equals(header.get(header.size() - 1))
        && line.texts().equals(header)
        && (header.size() > 1 || holdsValues(0));
  }

  Layout below(long lines) {
    return new Layout(labels, header, kinds, minSize, lines, notes);
  }
}
