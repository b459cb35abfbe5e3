package mixfit.table.reading;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. A number is taken as it is stored, not as it is displayed. */
record SheetFormat(int index, boolean styled) implements Format {
  private static final double DAY_MILLIS = 86_400_000;

  /** The serial numbers of 1 January 1970, counted from 1900 and from 1904. */
  private static final int EPOCH_1900 = 25_569;

  private static final int EPOCH_1904 = 24_107;

  /** The serial number of 29 February 1900, a day that only spreadsheets have. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*\\]|(?i)general");

  /** The built-in date formats of East Asian editions, which have no pattern in the file. */
  private static final Pattern LOCAL_DATE_IDS = Pattern.compile("2[7-9]|3[016]|5[0-478]");

  @Override
  public Lines open(Source source, long skip, ReadSettings settings) {
    try {
      return new SheetLines(source, Workbook.open(source, styled), index, skip);
    } catch (IOException | RuntimeException failure) {
      throw Workbook.damaged(source, failure);
    }
  }

  private static final class SheetLines implements Lines {
    private final Source source;
    private final ReadableWorkbook book;
    private final Iterator<Row> rows;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private long number;
    private int firstNumber;
    private @Nullable Row held;
    private long emptyFormulas;
    private long hiddenRows;

    SheetLines(Source source, ReadableWorkbook book, int index, long skip) throws IOException {
      this.source = source;
      this.book = book;
      this.number = skip;
      try {
        Iterator<Row> all = book.getSheet(index).orElseThrow().openStream().iterator();
        while (held == null && all.hasNext()) {
          Row row = all.next();
          // Rows without a number of their own are counted from 0.
          firstNumber = row.getRowNum() == 0 ? 1 : firstNumber;
          held = row.getRowNum() + firstNumber > skip ? row : null;
        }
        rows = all;
      } catch (IOException | RuntimeException failure) {
        book.close();
        throw failure;
      }
    }

    @Override
    public @Nullable Line next() {
      try {
        Row row = held != null ? held : rows.hasNext() ? rows.next() : null;
        if (row == null) {
          return null;
        }
        long own = (long) row.getRowNum() + firstNumber;
        if (own > number + 1) {
          // One blank line stands for the rows that the file leaves out.
          held = row;
          number = own - 1;
          return new Line(number, List.of());
        }
        held = null;
        number = own;
        List<Cell> cells = new ArrayList<>(row.getCellCount());
        row.forEach(stored -> cells.add(stored == null ? Cell.EMPTY : cell(stored)));
        Line line = new Line(number, cells);
        hiddenRows += row.isHidden() && !line.isBlank() ? 1 : 0;
        return line;
      } catch (RuntimeException failure) {
        throw Workbook.damaged(source, failure);
      }
    }

    private Cell cell(org.dhatim.fastexcel.reader.Cell stored) {
      Object value = stored.getValue();
      if (value == null) {
        emptyFormulas += stored.getFormula() == null ? 0 : 1;
        return Cell.EMPTY;
      }
      if (value instanceof BigDecimal exact) {
        double serial = exact.doubleValue();
        return serial >= 1 && isDate(stored)
            ? date(serial)
            : Cell.exact(Cell.Kind.NUMBER, text(serial), serial);
      }
      return Cell.of(
          value instanceof Boolean truth
              ? (truth ? "TRUE" : "FALSE")
              : value.toString().replace("_x000D_", ""));
    }

    private static String text(double value) {
      return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    private boolean isDate(org.dhatim.fastexcel.reader.Cell stored) {
      String format = stored.getDataFormatString();
      if (format == null) {
        return stored.getDataFormatId() != null
            && LOCAL_DATE_IDS.matcher(stored.getDataFormatId().toString()).matches();
      }
      return dateFormats.computeIfAbsent(
          format, it -> LITERALS.matcher(it).replaceAll("").matches("(?is).*(y|d|mmm).*"));
    }

    private Cell date(double serial) {
      double days =
          book.isDate1904()
              ? serial - EPOCH_1904
              : serial - EPOCH_1900 + (serial < FALSE_LEAP_DAY ? 1 : 0);
      long millis = Math.round(days * DAY_MILLIS);
      String text = Instant.ofEpochMilli(millis).toString().replace("T00:00:00Z", "");
      return Cell.exact(Cell.Kind.DATE, text, (double) millis);
    }

    @Override
    public List<ReadingNote> notes() {
      List<ReadingNote> notes = new ArrayList<>();
      if (emptyFormulas > 0) {
        notes.add(new ReadingNote.EmptyFormulas(emptyFormulas));
      }
      if (hiddenRows > 0) {
        notes.add(new ReadingNote.HiddenRows(hiddenRows));
      }
      return notes;
    }

    @Override
    public void close() {
      try {
        book.close();
      } catch (IOException failure) {
        throw source.unreadable(failure);
      }
    }
  }
}
