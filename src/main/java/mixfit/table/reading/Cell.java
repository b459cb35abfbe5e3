package mixfit.table.reading;

import java.io.Serializable;
import java.util.function.Function;
import mixfit.table.TokenType;

/**
 * A cell's text and what it can mean. A number or a date has two readings, each NaN if the text
 * cannot be read so: with a decimal point or a decimal comma; with the day or the month first. The
 * column decides between them.
 *
 * @param unit a number's currency or percent sign, the zone of a date that is not read in UTC, or
 *     the empty string
 */
record Cell(Kind kind, String text, double first, double second, String unit)
    implements Serializable {
  static final Cell EMPTY = new Cell(Kind.EMPTY, "", Double.NaN, Double.NaN, "");

  /** No number, date or word for a missing cell is longer. */
  private static final int MAX_VALUE_LENGTH = 64;

  enum Kind {
    EMPTY,
    /** A word or sign that may stand for a missing cell. */
    MARKER,
    NUMBER,
    DATE,
    WORD,
    /** Text that a file declares to be a value, so that it is neither trimmed nor a marker. */
    LEVEL
  }

  static Cell of(String raw) {
    return of(raw, Cell::other);
  }

  /** Reads a plain number itself, and hands any other text to a reader that may remember it. */
  static Cell of(String raw, Function<String, Cell> other) {
    String text = trim(raw);
    Cell plain = text.isEmpty() ? EMPTY : NumberText.plain(text);
    return plain == null ? other.apply(text) : plain;
  }

  /** Reads a trimmed text that is no plain number. */
  static Cell other(String text) {
    Cell value = null;
    if (text.length() <= MAX_VALUE_LENGTH) {
      if (TokenType.isMarker(text)) {
        return text(Kind.MARKER, text);
      }
      value = DateText.read(text);
      value = value == null ? NumberText.formatted(text) : value;
    }
    return value == null ? text(Kind.WORD, text) : value;
  }

  static Cell text(Kind kind, String text) {
    return new Cell(kind, text, Double.NaN, Double.NaN, "");
  }

  /** Returns a value that has one reading. */
  static Cell exact(Kind kind, String text, double value) {
    return new Cell(kind, text, value, value, "");
  }

  /** Strips blanks of every width, byte-order marks, and the controls that exports pad with. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  boolean isEmpty() {
    return kind == Kind.EMPTY;
  }

  boolean isValue() {
    return kind == Kind.NUMBER || kind == Kind.DATE;
  }

  boolean isWord() {
    return kind == Kind.WORD;
  }

  /** Returns the preferred reading, or the other if the cell has only that. */
  double value(boolean preferSecond) {
    return Double.isNaN(first) || (preferSecond && !Double.isNaN(second)) ? second : first;
  }

  boolean isWhole() {
    return kind == Kind.NUMBER && value(false) == Math.rint(value(false));
  }
}
