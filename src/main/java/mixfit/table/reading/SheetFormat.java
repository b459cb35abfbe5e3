package mixfit.table.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook. A number is taken as it is stored, not as it is displayed.
 *
 * @param part its name in the archive
 * @param merged its merged ranges, in the order of their first rows
 * @param columns those with cells of their own; merging with any other only widens a column
 */
record SheetFormat(String part, List<CellRange> merged, BitSet columns) implements Format {

  @Override
  public Lines open(Source source, long skip, ReadSettings settings) {
    try {
      Archive archive = new Archive(source);
      try {
        SheetRows rows = new SheetRows(new Workbook(source, archive), archive.xml(part));
        return new SheetLines(source, rows, new MergedCells(merged, columns), skip, archive);
      } catch (IOException | RuntimeException failure) {
        archive.close();
        throw failure;
      }
    } catch (IOException | RuntimeException failure) {
      throw Workbook.damaged(source, failure);
    }
  }

  /**
   * Returns the first lines. Merged cells spread only downwards, since a heading that spread over
   * several columns would pass for their names.
   */
  static List<Line> head(
      Source source, XmlPart xml, Workbook book, List<CellRange> merged, long skip)
      throws IOException {
    List<Line> lines = new ArrayList<>();
    try (Lines sheet =
        new SheetLines(
            source, new SheetRows(book, xml), new MergedCells(merged, new BitSet()), skip, xml)) {
      for (Line line = sheet.next();
          line != null && lines.size() < Head.LINES;
          line = sheet.next()) {
        // Formatted but empty rows may run on for pages.
        if (!line.isBlank() || (!lines.isEmpty() && !lines.get(lines.size() - 1).isBlank())) {
          lines.add(line);
        }
      }
    }
    return lines;
  }

  /** Returns a line of names in which a merged name stands over each of its columns. */
  Line spread(Line names) {
    List<Cell> cells = new ArrayList<>(names.cells());
    for (CellRange range : merged) {
      for (int j = columns.nextSetBit(range.left() + 1);
          range.contains(names.number(), j);
          j = columns.nextSetBit(j + 1)) {
        SheetRows.put(cells, j, names.cell(range.left()));
      }
    }
    return new Line(names.number(), cells);
  }

  private static final class SheetLines implements Lines {
    private final Source source;
    private final SheetRows rows;
    private final MergedCells merged;
    private final long skip;
    private final AutoCloseable input;
    private long number;
    private @Nullable Line held;
    private long emptyFormulas;
    private long hiddenRows;
    private long mergedCells;

    SheetLines(Source source, SheetRows rows, MergedCells merged, long skip, AutoCloseable input) {
      this.source = source;
      this.rows = rows;
      this.merged = merged;
      this.skip = skip;
      this.input = input;
      this.number = skip;
    }

    @Override
    public @Nullable Line next() {
      Line line = held == null ? stored() : held;
      if (line == null) {
        return null;
      }
      // One blank line stands for the rows that the file leaves out.
      held = line.number() > number + 1 ? line : null;
      number = held == null ? line.number() : line.number() - 1;
      return held == null ? line : new Line(number, List.of());
    }

    private @Nullable Line stored() {
      try {
        for (SheetRows.Row row = rows.next(); row != null; row = rows.next()) {
          Line line = new Line(row.number(), row.cells());
          int filled = merged.fill(line);
          // A formula above the rows may be a column's name.
          emptyFormulas += row.emptyFormulas();
          if (row.number() > skip) {
            mergedCells += filled;
            hiddenRows += row.hidden() && !line.isBlank() ? 1 : 0;
            return line;
          }
        }
        return null;
      } catch (IOException | RuntimeException failure) {
        throw Workbook.damaged(source, failure);
      }
    }

    @Override
    public List<ReadingNote> notes() {
      List<ReadingNote> notes = new ArrayList<>();
      if (emptyFormulas > 0) {
        notes.add(new ReadingNote.EmptyFormulas(emptyFormulas));
      }
      if (mergedCells > 0) {
        notes.add(new ReadingNote.Merged(mergedCells));
      }
      if (hiddenRows > 0) {
        notes.add(new ReadingNote.HiddenRows(hiddenRows));
      }
      return notes;
    }

    @Override
    public void close() {
      try {
        input.close();
      } catch (Exception failure) {
        throw source.unreadable(failure);
      }
    }
  }
}
