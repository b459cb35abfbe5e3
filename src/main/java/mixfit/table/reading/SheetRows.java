package mixfit.table.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows that a sheet stores, with each formula's stored result. No formula is parsed. */
final class SheetRows {
  private static final int DATA = XmlPart.ROOT + 1;
  private static final int ROW = DATA + 1;
  private static final int CELL = ROW + 1;

  private final Workbook book;
  private final XmlPart xml;

  /** By column, the last row of the latest array formula that has no result. */
  private final Map<Integer, Long> arrayEnds = new HashMap<>();

  private boolean open;
  private long number;
  private int emptyFormulas;

  /**
   * A stored row.
   *
   * @param emptyFormulas how many of its cells are formulas with no result
   */
  record Row(long number, List<Cell> cells, boolean hidden, int emptyFormulas) {}

  SheetRows(Workbook book, XmlPart xml) throws IOException {
    this.book = book;
    this.xml = xml;
    open = xml.child(XmlPart.ROOT, "sheetData");
  }

  /** Returns the next row, or null at the end. Rows and cells need not give their places. */
  @Nullable Row next() throws IOException {
    open = open && xml.child(DATA, "row");
    if (!open) {
      return null;
    }
    String place = xml.attribute("r");
    number = place.isEmpty() ? number + 1 : Long.parseLong(place);
    boolean hidden = xml.isTrue("hidden");
    emptyFormulas = 0;
    List<Cell> cells = new ArrayList<>();
    for (int column = 0; xml.child(ROW, "c"); column++) {
      String name = xml.attribute("r");
      column = name.isEmpty() ? column : CellRange.column(name);
      Cell cell = cell(column);
      if (!cell.isEmpty()) {
        put(cells, column, cell);
      }
    }
    return new Row(number, cells, hidden, emptyFormulas);
  }

  /** Sets a cell, after empty ones if it lies beyond the row's end. */
  static void put(List<Cell> cells, int column, Cell cell) {
    while (cells.size() <= column) {
      cells.add(Cell.EMPTY);
    }
    cells.set(column, cell);
  }

  private Cell cell(int column) throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    boolean formula = false;
    String array = "";
    String stored = null;
    String inline = null;
    while (xml.child(CELL)) {
      switch (xml.name()) {
        case "f" -> {
          formula = true;
          array = xml.attribute("t").equals("array") ? xml.attribute("ref") : "";
        }
        case "v" -> stored = xml.text();
        case "is" -> inline = xml.richText();
        default -> {}
      }
    }
    if (inline != null) {
      return Cell.of(inline);
    }
    // Only the first cell of an array formula holds the formula.
    formula |= !arrayEnds.isEmpty() && arrayEnds.getOrDefault(column, 0L) >= number;
    if (formula && !isResult(stored, type)) {
      emptyFormulas++;
      if (!array.isEmpty()) {
        CellRange range = CellRange.of(array);
        for (int j = range.left(); j <= range.right(); j++) {
          arrayEnds.put(j, range.bottom());
        }
      }
      return Cell.EMPTY;
    }
    return stored == null || stored.isBlank()
        ? Cell.EMPTY
        : value(stored.strip(), type, book.style(style.isEmpty() ? 0 : Integer.parseInt(style)));
  }

  /** Empty text is a result. The 0 that a program stores until a spreadsheet calculates is not. */
  private boolean isResult(@Nullable String stored, String type) {
    if (stored == null || type.equals("str")) {
      return stored != null;
    }
    boolean numeric = type.isEmpty() || type.equals("n");
    return !stored.isBlank() && !(numeric && book.isUncalculated() && stored.equals("0"));
  }

  private Cell value(String stored, String type, NumberStyle style) throws IOException {
    return switch (type) {
      case "s" -> book.string(Integer.parseInt(stored));
      case "b" -> Cell.of(stored.equals("1") || stored.equalsIgnoreCase("true") ? "TRUE" : "FALSE");
      case "d" -> book.dates().cell(stored, style);
      case "", "n" -> {
        Cell plain = NumberText.plain(stored);
        yield plain == null ? Cell.of(stored) : book.dates().cell(plain.first(), style);
      }
      default -> Cell.of(XmlPart.unescaped(stored).replace("\r\n", "\n"));
    };
  }
}
