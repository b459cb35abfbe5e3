package mixfit.table.reading;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the line of names among a file's first lines. The rows show which columns hold numbers or
 * dates; the header is the line that fills most columns and has words in those.
 */
final class HeaderSearch {
  /** Above a table of two columns, this many lines such as "Rows,60" may pass for rows. */
  private static final int MAX_DETAILS = 10;

  private static final Pattern RULE = Pattern.compile("[-=+:_ ]*");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private final Head head;
  private final List<Line> lines;
  private final ReadSettings settings;
  private final boolean sheet;
  private final int size;
  private final BitSet used = new BitSet();

  /** The rows' shape, before the names are known. */
  private final Layout rows;

  private HeaderSearch(Head head, ReadSettings settings) {
    this.head = head;
    this.settings = settings;
    lines = head.lines();
    sheet = head.format() instanceof SheetFormat;
    List<Line> filled = lines.stream().filter(line -> !line.isBlank()).toList();
    size = sheet ? filled.stream().mapToInt(Line::extent).max().orElse(0) : commonestSize(filled);
    List<Line> fitting = filled.stream().filter(line -> sheet || line.size() == size).toList();
    for (Line line : fitting.subList(fitting.size() / 2, fitting.size())) {
      IntStream.range(0, size).filter(j -> !line.cell(j).isEmpty()).forEach(used::set);
    }
    List<Line> full = fitting.stream().filter(this::isFull).toList();
    List<Line> typical =
        2 * full.size() > fitting.size() || full.size() > MAX_DETAILS ? full : fitting;
    List<Cell.Kind> kinds = IntStream.range(0, size).mapToObj(j -> kind(typical, j)).toList();
    rows =
        new Layout(
            Collections.nCopies(size, ""),
            List.of(),
            kinds,
            sheet ? 0 : used.length(),
            0,
            List.of());
  }

  /** Returns the layout of a head that has a line which is not blank. */
  static Layout of(Head head, ReadSettings settings) {
    return new HeaderSearch(head, settings).layout();
  }

  /** A line votes with its values too, so that lines of prose do not outvote a short table. */
  private static int commonestSize(List<Line> lines) {
    Map<Integer, Integer> votes = new LinkedHashMap<>();
    for (Line line : lines) {
      boolean values = line.cells().stream().anyMatch(Cell::isValue);
      votes.merge(
          line.size(),
          line.hasCommentSign() && !values ? 0 : values ? 3 : line.size() > 1 ? 2 : 1,
          Integer::sum);
    }
    return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Cell.Kind kind(List<Line> lines, int column) {
    Map<Cell.Kind, Integer> counts = new EnumMap<>(Cell.Kind.class);
    lines.forEach(line -> counts.merge(line.cell(column).kind(), 1, Integer::sum));
    int numbers = counts.getOrDefault(Cell.Kind.NUMBER, 0);
    int dates = counts.getOrDefault(Cell.Kind.DATE, 0);
    if (Math.max(numbers, dates) < Math.max(1, counts.getOrDefault(Cell.Kind.WORD, 0))) {
      return Cell.Kind.WORD;
    }
    return dates > numbers ? Cell.Kind.DATE : Cell.Kind.NUMBER;
  }

  /** Tells whether a line fills most columns. An index column may lack its name. */
  private boolean isFull(Line line) {
    int unnamed = line.cell(Math.max(0, used.nextSetBit(0))).isEmpty() ? 1 : 0;
    return !line.isBlank() && 2 * (line.filled() + unnamed) > used.cardinality();
  }

  private Layout layout() {
    int first = settings.is(ReadOption.HEADER, "no") ? -1 : firstNames();
    if (first < 0) {
      return withoutHeader();
    }
    int end = first + 1;
    while (end < lines.size() && isSubheading(lines.get(end))) {
      end++;
    }
    int best = first;
    for (int i = first + 1; i < end && !settings.has(ReadOption.SKIP); i++) {
      // In one column, a title is as full as the name below it.
      best =
          merit(lines.get(i)) + (size == 1 && !isUnit(lines.get(i)) ? 1 : 0)
                  > merit(lines.get(best))
              ? i
              : best;
    }
    return withHeader(best, end);
  }

  private static boolean isUnit(Line line) {
    return line.lead().text().matches("[(\\[].*");
  }

  /** Returns the index of the first line of names, or -1. */
  private int firstNames() {
    int found = -1;
    int rowsAbove = 0;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (line.isBlank() || (line.hasCommentSign() && !startsTable(i))) {
        continue;
      }
      if (settings.has(ReadOption.SKIP)) {
        return settings.is(ReadOption.HEADER, "yes") || isNames(aligned(line), i) ? i : -1;
      }
      if (!isFull(line) && !isShortHeader(line)) {
        continue;
      }
      if (found < 0 && rowsAbove == 0) {
        boolean given = settings.is(ReadOption.HEADER, "yes") && rows.fits(line);
        found = given || isNames(aligned(line), i) ? i : -1;
        rowsAbove += found < 0 && rows.fits(line) ? 1 : 0;
      } else if (startsAnew(i, found, rowsAbove)) {
        found = i;
        rowsAbove = 0;
      } else if (rows.fits(line) && rows.strays(line) == 0) {
        rowsAbove++;
      }
    }
    return found;
  }

  /** Tells whether a line with a comment's sign is the table's first, as "#,name" is. */
  private boolean startsTable(int index) {
    Line line = lines.get(index);
    if (line.size() != size || line.cell(0).text().matches("(?s)# (?!of\\b).*")) {
      return false;
    }
    Line next = index + 1 < lines.size() ? lines.get(index + 1) : line;
    return !rows.isComment(line) || (rows.values(line) == 0 && rows.values(next) > 0 && size > 1);
  }

  /** Tells whether names follow details of the export, which may have looked like a table. */
  private boolean startsAnew(int index, int found, int rowsAbove) {
    Line line = lines.get(index);
    if (rows.values(line) > 0
        || rows.strays(line) == 0
        || !rows.fits(line)
        || index + 1 == lines.size()) {
      return false;
    }
    if (found >= 0 && rowsAbove == 0 && !rows.fits(aligned(lines.get(found)))) {
      return true;
    }
    return lines.get(index - 1).isBlank()
        && rowsAbove
            <= (used.cardinality() <= 2 ? Math.min(MAX_DETAILS, lines.size() - index - 2) : 0)
        && (found < 0 || !line.texts().equals(lines.get(found).texts()));
  }

  private boolean isNames(Line line, int index) {
    List<Line> below = lines.subList(index + 1, lines.size());
    int values = rows.values(line);
    int strays = rows.strays(line);
    if (values > 0) {
      boolean named = strays >= values || (strays > 0 && !hasDigitInStray(line));
      return named || NumericNames.areNames(line, below, rows);
    }
    boolean gaps =
        IntStream.range(0, size)
            .anyMatch(j -> rows.holdsValues(j) && Markers.isCertain(line.cell(j).text()));
    return strays > 0 || (!gaps && !recurs(line, below));
  }

  private boolean hasDigitInStray(Line line) {
    return IntStream.range(0, size)
        .anyMatch(
            j ->
                rows.holdsValues(j)
                    && line.cell(j).isWord()
                    && DIGIT.matcher(line.cell(j).text()).find());
  }

  /** Tells whether most of a line's texts come again in their columns, as levels do. */
  private static boolean recurs(Line line, List<Line> below) {
    List<Line> others =
        below.stream().filter(other -> !other.cells().equals(line.cells())).toList();
    long again =
        IntStream.range(0, line.size())
            .filter(
                j ->
                    !line.cell(j).isEmpty()
                        && others.stream().anyMatch(other -> other.cell(j).equals(line.cell(j))))
            .count();
    return 2 * again > line.filled();
  }

  /** Tells whether a line below names holds more of them, or units, or rules them off. */
  private boolean isSubheading(Line line) {
    if (line.isBlank() || rows.values(line) > 0 || rows.isComment(line)) {
      return false;
    }
    int strays = rows.strays(line);
    // Dashes stand for units that a column does not have.
    boolean dashes =
        size > 1
            && line.texts().contains("-")
            && line.cells().stream().filter(Cell::isWord).count() == strays;
    return strays >= 2
        || (dashes && !hasDigitInStray(line))
        || (strays == line.filled() && !hasDigitInStray(line))
        || (strays == 1 && isFull(line) && line.size() != lines.get(lines.indexOf(line) - 1).size())
        || (line.lead().text().length() >= 3
            && size > 1
            && line.texts().stream().allMatch(RULE.asMatchPredicate()));
  }

  /** Among lines of names, the one that fits and tells the most columns apart is the header. */
  private long merit(Line line) {
    long names =
        line.cells().stream()
            .filter(Cell::isWord)
            .map(Cell::text)
            .filter(text -> !text.endsWith(":"))
            .distinct()
            .count();
    return rows.fits(aligned(line)) ? names + rows.strays(aligned(line)) + size : 0;
  }

  /** R's write.table gives the row names no cell in the header. */
  private boolean isShortHeader(Line line) {
    if (!head.rowNames()
        || line.size() != size - 1
        || !used.get(size - 1)
        || line.filled() < line.size()) {
      return false;
    }
    List<Line> below =
        lines.stream().filter(it -> it.number() > line.number() && it.size() == size).toList();
    return !below.isEmpty()
        && (size > 2 || rows.values(below.get(0)) > 0)
        && below.stream().map(it -> it.cell(0).text()).distinct().count() == below.size();
  }

  private Line aligned(Line line) {
    return isShortHeader(line)
        ? new Line(
            line.number(), Stream.concat(Stream.of(Cell.EMPTY), line.cells().stream()).toList())
        : line;
  }

  private Layout withHeader(int index, int end) {
    Line names =
        head.format() instanceof SheetFormat format
            ? format.spread(lines.get(index))
            : aligned(lines.get(index));
    List<String> header = sheet ? names.texts() : lines.get(index).texts();
    int width = sheet || rows.fits(names) ? Math.max(size, names.size()) : names.size();
    List<String> labels = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      String label = names.cell(j).text();
      // A name in a merged cell stands in the upper of two lines.
      boolean merged =
          label.isEmpty()
              && index > 0
              && lines.get(index - 1).filled() > 1
              && rows.fits(lines.get(index - 1));
      labels.add(merged && used.get(j) ? lines.get(index - 1).cell(j).text() : label);
    }
    List<ReadingNote> notes = new ArrayList<>();
    skipped(lines.subList(0, index), true, notes);
    if (rows.values(names) > 0 && !settings.has(ReadOption.HEADER)) {
      notes.add(
          new ReadingNote.NumbersAsNames(
              names.quoted(), rows.strays(names) == 0, settings.name(ReadOption.HEADER)));
    }
    skipped(lines.subList(index + 1, end), false, notes);
    return new Layout(labels, header, rows.kinds(), sheet ? 0 : names.extent(), above(end), notes);
  }

  private Layout withoutHeader() {
    int first = 0;
    while (first < lines.size() - 1 && !isFirstRow(lines.get(first))) {
      first++;
    }
    List<ReadingNote> notes = new ArrayList<>();
    List<String> labels =
        first > 0 && !settings.is(ReadOption.HEADER, "no")
            ? commentedNames(lines.get(first - 1))
            : List.of();
    skipped(lines.subList(0, labels.isEmpty() ? first : first - 1), true, notes);
    if (labels.isEmpty() && !settings.has(ReadOption.HEADER)) {
      notes.add(
          new ReadingNote.NoHeader(lines.get(first).quoted(), settings.name(ReadOption.HEADER)));
    }
    return new Layout(
        labels.isEmpty() ? rows.labels() : labels,
        labels,
        rows.kinds(),
        rows.minSize(),
        above(first),
        notes);
  }

  private boolean isFirstRow(Line line) {
    if (line.isBlank() || rows.isComment(line)) {
      return false;
    }
    return settings.has(ReadOption.SKIP)
        || isFull(line)
        || (rows.values(line) > 0 && !line.lead().isWord());
  }

  /** NumPy writes the names as a comment. */
  private List<String> commentedNames(Line line) {
    List<String> names = new ArrayList<>(line.texts());
    if (!line.hasCommentSign() || rows.values(line) > 0) {
      return List.of();
    }
    names.set(0, names.get(0).replaceFirst("^[#%/]+\\s*", ""));
    names.remove("");
    return names.size() == size ? names : List.of();
  }

  /** Returns the number of lines of the file above one of the head. */
  private long above(int index) {
    if (index < lines.size()) {
      return lines.get(index).number() - 1;
    }
    Line last = lines.get(index - 1);
    return last.number() + (sheet ? 0 : last.lineEnds());
  }

  private void skipped(List<Line> passed, boolean above, List<ReadingNote> notes) {
    List<Line> filled = passed.stream().filter(line -> !line.isBlank()).toList();
    if (!filled.isEmpty()) {
      boolean doubtful =
          filled.stream()
              .anyMatch(line -> !line.hasCommentSign() && line.filled() > 1 && isFull(line));
      notes.add(
          new ReadingNote.Heading(
              filled.size(),
              filled.get(0).quoted(),
              above,
              doubtful || !above,
              settings.name(ReadOption.SKIP)));
    }
  }
}
