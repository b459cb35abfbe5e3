package mixfit.table.reading;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.function.LongFunction;
import mixfit.table.Cursor;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over a file, or over a part of one: what each column holds, and which lines are no
 * rows. The tallies of consecutive parts join to that of the whole. The last lines are held back,
 * because only the file's end shows whether they are rows or a footer.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MAX_FOOTER_LINES = 100;

  private final Layout layout;
  private final ReadSettings settings;
  private final HashSet<String> missing;
  private final ArrayList<ColumnTally> columns = new ArrayList<>();
  private final EnumMap<Skip, Skipped> skipped = new EnumMap<>(Skip.class);
  private final HashSet<String> totalLabels = new HashSet<>();
  private final ArrayList<ReadingNote> notes = new ArrayList<>();

  /** The last sure row, and the doubtful lines below it. */
  private @Nullable Line last;

  private final ArrayList<Line> doubtful = new ArrayList<>();
  private @Nullable LineFault fault;
  private long rows;
  private long lastNumber;

  /** Why a line is noted. All but the last kind are left out. */
  enum Skip {
    BLANK,
    COMMENT,
    HEADER,
    TOTAL,
    FOOTNOTE,
    KEPT_TOTAL
  }

  /** Lines of one kind, and the first of them. */
  record Skipped(long count, long line, String quoted) implements Serializable {
    Skipped plus(Skipped later) {
      return new Skipped(count + later.count, line, quoted);
    }
  }

  private Tally(Layout layout, ReadSettings settings) {
    this.layout = layout;
    this.settings = settings;
    missing = new HashSet<>(settings.list(ReadOption.MISSING));
    layout.labels().forEach(label -> columns.add(new ColumnTally()));
  }

  /**
   * Reads lines to their end, or to their first fault.
   *
   * @param offset what to add to their numbers, to tell them from those of other parts
   */
  static Tally of(Lines lines, long offset, Layout layout, ReadSettings settings) {
    Tally tally = new Tally(layout, settings);
    boolean keepAll = layout.isDeclared() || settings.has(ReadOption.KEEP_ALL);
    boolean apart = false;
    Line latest = new Line(0, List.of());
    try {
      for (Line read = lines.next(); read != null && tally.fault == null; read = lines.next()) {
        Cursor.checkCancelled();
        latest = read;
        Line line = offset == 0 ? read : new Line(offset + read.number(), read.cells());
        Skip skip = skipOf(line, layout);
        if (skip != null) {
          tally.note(skip, line);
          apart |= skip == Skip.BLANK;
        } else {
          apart = !keepAll && Footer.mayHold(line, apart, layout);
          tally.hold(line, apart);
        }
      }
    } catch (LineFault fault) {
      tally.release();
      tally.fail(new LineFault(offset + fault.line(), String.valueOf(fault.getMessage())));
    }
    tally.lastNumber = latest.number() + latest.lineEnds();
    tally.notes.addAll(lines.notes());
    return tally;
  }

  /** Returns why a line is no row wherever it stands, or null. */
  static @Nullable Skip skipOf(Line line, Layout layout) {
    if (layout.isDeclared()) {
      return null;
    }
    if (line.isBlank()) {
      return Skip.BLANK;
    }
    return layout.isComment(line) ? Skip.COMMENT : layout.isHeader(line) ? Skip.HEADER : null;
  }

  private void note(Skip skip, Line line) {
    skipped.merge(
        skip,
        new Skipped(1, line.number(), skipped.containsKey(skip) ? "" : line.quoted()),
        Skipped::plus);
  }

  private void hold(Line line, boolean inDoubt) {
    if (!inDoubt || doubtful.size() == MAX_FOOTER_LINES) {
      release();
    }
    if (inDoubt) {
      doubtful.add(line);
    } else {
      last = line;
    }
  }

  /** Counts the held lines as rows. */
  private void release() {
    if (last != null) {
      add(last);
      last = null;
    }
    for (Line line : doubtful) {
      String label = Footer.totalLabel(line);
      if (!label.isEmpty()) {
        note(Skip.KEPT_TOTAL, line);
        if (totalLabels.size() < MAX_FOOTER_LINES) {
          totalLabels.add(label);
        }
      }
      add(line);
    }
    doubtful.clear();
  }

  private void add(Line line) {
    rows++;
    if (!layout.fits(line)) {
      int size = line.size() < layout.minSize() ? line.size() : line.extent();
      fail(
          new LineFault(
              line.number(),
              Words.format(
                  "has %s where the table has %d (%s): correct it, put quotes round any cell that"
                      + " holds the separator, or say where the table begins with %s",
                  Words.count(size, "cell"),
                  size < layout.minSize() ? layout.minSize() : layout.width(),
                  line.quoted(),
                  settings.name(ReadOption.SKIP))));
      return;
    }
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).add(line.cell(j), line.number(), missing);
    }
  }

  private void fail(@Nullable LineFault later) {
    fault = fault == null ? later : fault;
  }

  /** Takes in the tally of the lines that follow, in this file or, after {@link #end}, the next. */
  public Tally join(Tally later) {
    if (later.rows > 0 || later.last != null) {
      release();
      last = later.last;
    }
    doubtful.addAll(later.doubtful);
    fail(later.fault);
    rows += later.rows;
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).join(later.columns.get(j));
    }
    later.skipped.forEach((skip, lines) -> skipped.merge(skip, lines, Skipped::plus));
    totalLabels.addAll(later.totalLabels);
    notes.addAll(later.notes);
    return this;
  }

  /** Sets aside the footer, now that the file has ended. */
  public Tally end() {
    List<Line> footer = new ArrayList<>(doubtful);
    // A label that rows further up have too is a category, as in Men, Women, Total.
    while (!footer.isEmpty() && totalLabels.contains(Footer.totalLabel(footer.get(0)))) {
      footer.remove(0);
    }
    doubtful.subList(doubtful.size() - footer.size(), doubtful.size()).clear();
    if (last != null
        && doubtful.isEmpty()
        && !layout.isDeclared()
        && !settings.has(ReadOption.KEEP_ALL)
        && Footer.addsUp(last, columns)) {
      note(Skip.TOTAL, last);
      last = null;
    }
    release();
    footer.forEach(
        line ->
            note(layout.values(line) > 0 && layout.fits(line) ? Skip.TOTAL : Skip.FOOTNOTE, line));
    return this;
  }

  /** Returns the number of rows, with the lines that are still held back. */
  public long rows() {
    return rows + (last == null ? 0 : 1) + doubtful.size();
  }

  public boolean isMalformed() {
    return fault != null;
  }

  /** Returns the number of the last line read, within its part. */
  public long lines() {
    return lastNumber;
  }

  List<ColumnTally> columns() {
    return columns;
  }

  /** Refuses the first malformed line, or else returns the account of the lines. */
  List<ReadingNote> account(LongFunction<String> place) {
    if (fault != null) {
      throw fault.refusal(place);
    }
    List<ReadingNote> account = new ArrayList<>(notes);
    skipped.forEach(
        (skip, lines) ->
            account.add(
                new ReadingNote.OtherLines(
                    skip,
                    lines.count,
                    place.apply(lines.line),
                    lines.quoted,
                    settings.name(ReadOption.KEEP_ALL))));
    return account;
  }
}
