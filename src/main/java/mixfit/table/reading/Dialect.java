package mixfit.table.reading;

import java.io.Serializable;
import java.util.Locale;

/**
 * How a text is cut into cells.
 *
 * @param separator {@link #BLANKS}, {@link #NO_SEPARATOR}, or the text between two cells
 * @param backslashes whether a quote inside a cell has a backslash before it, and is not doubled
 */
record Dialect(String separator, char quote, boolean backslashes) implements Serializable {
  /** Any run of spaces and tabs. */
  static final String BLANKS = " ";

  /** This and the next are noncharacters, which occur in no text. */
  static final String NO_SEPARATOR = String.valueOf((char) 0xFDD0);

  static final char NO_QUOTE = (char) 0xFDD1;

  /** Returns the separator that a setting names. */
  static String separator(String given) {
    return switch (given.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> "\t";
      case "space" -> BLANKS;
      case "comma" -> ",";
      case "semicolon" -> ";";
      case "none" -> NO_SEPARATOR;
      default -> given;
    };
  }

  String separatorName() {
    return switch (separator) {
      case "," -> "commas";
      case ";" -> "semicolons";
      case "\t" -> "tabs";
      case BLANKS -> "blanks";
      default -> "'" + separator + "'";
    };
  }
}
