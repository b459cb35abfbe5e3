package mixfit.table.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Gives each cell of a merged range the value of its first, row by row. A row with no cell of its
 * own stays empty, and a word that is alone in its row is a title or a note, which is not spread.
 */
final class MergedCells {
  static final String ELEMENT = "mergeCell";

  private final List<CellRange> ranges;
  private final BitSet columns;
  private final List<Merged> current = new ArrayList<>();
  private int next;

  private record Merged(CellRange range, Cell value) {}

  /**
   * Starts above the first row.
   *
   * @param ranges in the order of their first rows
   * @param columns those into which a value may spread sideways
   */
  MergedCells(List<CellRange> ranges, BitSet columns) {
    this.ranges = ranges;
    this.columns = columns;
  }

  /** Reads a sheet's ranges, which it lists below all its rows. */
  static List<CellRange> read(XmlPart xml) throws IOException {
    List<CellRange> ranges = new ArrayList<>();
    if (xml.child(XmlPart.ROOT, "mergeCells")) {
      while (xml.child(XmlPart.ROOT + 1, ELEMENT)) {
        ranges.add(CellRange.of(xml.attribute("ref")));
      }
    }
    ranges.sort(Comparator.comparingLong(CellRange::top));
    return ranges;
  }

  /** Fills a line's cells in place, and returns how many it changed. */
  int fill(Line line) {
    current.removeIf(merged -> merged.range.bottom() < line.number());
    for (; next < ranges.size() && ranges.get(next).top() <= line.number(); next++) {
      CellRange range = ranges.get(next);
      Cell first = range.top() == line.number() ? line.cell(range.left()) : Cell.EMPTY;
      boolean title = first.isWord() && range.right() > range.left() && line.filled() == 1;
      if (!first.isEmpty() && !title) {
        current.add(new Merged(range, first));
      }
    }
    if (current.isEmpty() || line.isBlank()) {
      return 0;
    }
    int changed = 0;
    for (Merged merged : current) {
      for (int j = merged.range.left();
          j >= 0 && j <= merged.range.right();
          j = columns.nextSetBit(j + 1)) {
        if (!line.cell(j).equals(merged.value)) {
          SheetRows.put(line.cells(), j, merged.value);
          changed++;
        }
      }
    }
    return changed;
  }
}
