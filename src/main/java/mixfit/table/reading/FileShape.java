package mixfit.table.reading;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import mixfit.warning.Words;

/**
 * What a file's first lines show: its format, its names and where its rows begin. With it, any part
 * of the file that begins at a line can be read, here or in a task on another machine.
 */
public final class FileShape implements Serializable {
  private static final long serialVersionUID = 1L;

  /** No encoding takes more bytes for a character. */
  private static final int MAX_BYTES_PER_CHARACTER = 4;

  private final Format format;
  private final Layout layout;
  private final ReadSettings settings;
  private final ArrayList<ReadingNote> notes;
  private final long minFirstPart;

  private FileShape(Head head, Layout layout, ReadSettings settings) {
    this.format = head.format();
    this.layout = layout;
    this.settings = settings;
    notes = new ArrayList<>(head.notes());
    notes.addAll(layout.notes());
    boolean divisible =
        format instanceof TextFormat text
            && !text.encoding().matches(".*UTF-(16|32).*")
            && !settings.has(ReadOption.SKIP)
            && head.lines().stream().allMatch(line -> line.lineEnds() == 0);
    long heading =
        head.characters().stream().limit(layout.skip()).mapToLong(length -> length + 2L).sum();
    minFirstPart = divisible ? MAX_BYTES_PER_CHARACTER * heading : Long.MAX_VALUE;
  }

  /** Describes rows that come from no file. */
  FileShape(Format format, Layout layout, ReadSettings settings) {
    this.format = format;
    this.layout = layout;
    this.settings = settings;
    notes = new ArrayList<>();
    minFirstPart = Long.MAX_VALUE;
  }

  /**
   * Looks at a file, and returns nothing if it is empty.
   *
   * @param limit how many bytes may be searched to find the encoding
   * @throws BadInputException if it is no table
   */
  public static Optional<FileShape> of(Source source, ReadSettings settings, long limit) {
    Head head = Head.of(source, settings, limit, null);
    if (head.format() instanceof ArffFormat arff) {
      return Optional.of(new FileShape(head, arff.layout(), settings));
    }
    if (head.lines().stream().allMatch(Line::isBlank)) {
      return Optional.empty();
    }
    Layout layout = HeaderSearch.of(head, settings);
    if (layout.width() > TextLines.MAX_COLUMNS) {
      throw source.refusal(
          "has more than the limit of " + TextLines.MAX_COLUMNS + " columns: save fewer");
    }
    return Optional.of(new FileShape(head, layout, settings));
  }

  /**
   * Looks at a further file of the same table, and returns nothing if it is empty.
   *
   * @throws BadInputException if its header is another
   */
  public Optional<FileShape> sibling(Source source, String firstName, long limit) {
    Head head =
        Head.of(source, settings, limit, format instanceof TextFormat text ? text.dialect() : null);
    if (head.format().getClass() == format.getClass()) {
      if (head.format() instanceof ArffFormat arff) {
        if (format instanceof ArffFormat own && own.attributes().equals(arff.attributes())) {
          return Optional.of(new FileShape(head, arff.layout(), settings));
        }
      } else if (head.lines().stream().allMatch(Line::isBlank)) {
        return Optional.empty();
      } else {
        Layout own =
            HeaderSearch.of(
                head, settings.with(ReadOption.HEADER, layout.header().isEmpty() ? "no" : "yes"));
        if (own.header().equals(layout.header())) {
          return Optional.of(new FileShape(head, layout.below(own.skip()), settings));
        }
      }
    }
    throw Words.refusal(
        "The header of %s differs from that of %s: give every file the same header, or give %s no"
            + " if none has one.",
        source.name(), firstName, settings.name(ReadOption.HEADER));
  }

  /** Returns the names of all the file's columns. */
  public List<String> names() {
    return ColumnChoice.names(layout);
  }

  /**
   * Returns the bytes that a first part must hold; Long.MAX_VALUE if the file must be read whole.
   */
  public long minFirstPart() {
    return minFirstPart;
  }

  /**
   * Makes the first pass over the file, or over a part of it.
   *
   * @param first whether the part is the file's start
   * @param offset what to add to the numbers of its lines
   */
  public Tally tally(Source part, boolean first, long offset) {
    try (Lines lines = open(part, first)) {
      return Tally.of(lines, offset, layout, settings);
    }
  }

  /**
   * Decides how to read the columns.
   *
   * @param tally of all the table's files, each of them ended
   * @param wanted tells by its place whether a column is to be read
   * @param place turns a line's number into words such as "line 7 of a.csv"
   * @throws BadInputException if a line is malformed or a column is ambiguous
   */
  public Plan plan(Tally tally, IntPredicate wanted, LongFunction<String> place) {
    List<ReadingNote> all = new ArrayList<>(notes);
    all.addAll(tally.account(place));
    return new Plan(Typing.fields(this, tally, wanted, place, all), all);
  }

  /** The table's columns, and every decision that was taken. */
  public record Plan(List<Field> fields, List<ReadingNote> notes) {}

  /** Returns a column's levels in the order of an ARFF header, used or not; otherwise none. */
  List<String> declaredLevels(Field field) {
    List<String> missing = settings.list(ReadOption.MISSING);
    return format instanceof ArffFormat arff
        ? arff.attributes().get(field.source()).levels().stream()
            .filter(level -> !missing.contains(level))
            .toList()
        : List.of();
  }

  /** Opens the first {@code count} rows of a part for the second pass. */
  public RowCursor rows(Source part, boolean first, List<Field> fields, long count) {
    return new RowCursor(part, open(part, first), layout, fields, count);
  }

  private Lines open(Source part, boolean first) {
    return format.open(part, first ? layout.skip() : 0, settings);
  }

  Format format() {
    return format;
  }

  Layout layout() {
    return layout;
  }

  ReadSettings settings() {
    return settings;
  }
}
