package mixfit.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Column names as a model keeps them. */
public final class Names {
  /** A byte-order mark that a loader left on the first name, decoded rightly or as Latin-1. */
  private static final Pattern MARK = Pattern.compile("^(\\x{FEFF}|\\xEF\\xBB\\xBF)");

  private static final Pattern FIRST_MADE_UP =
      Pattern.compile("(?i)((?:x|v|att|attribute|col|column|dim\\.?|feature|_c)[ _]?)([01])");

  /** Text that stays below this character is composed already. */
  private static final int FIRST_COMBINING = 0x300;

  private Names() {}

  /** Returns the columns under names that differ among the numeric ones, and among the others. */
  public static List<Column> distinct(List<Column> columns) {
    Set<String> numeric = new HashSet<>();
    Set<String> other = new HashSet<>();
    List<Column> renamed = new ArrayList<>();
    for (Column column : columns) {
      Set<String> taken = column.isNumeric() ? numeric : other;
      String bare = MARK.matcher(column.name()).replaceFirst("").strip();
      String plain = normal(bare);
      String name = plain;
      for (int occurrence = 2; !taken.add(name); occurrence++) {
        name = plain + " (" + occurrence + ")";
      }
      renamed.add(new Column(name, column.kind(), column.levels()));
    }
    return renamed;
  }

  /** Returns a text in Unicode's composed form: some programs write an accent apart. */
  public static String normal(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_COMBINING) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Tells whether the names only number the columns, as x1, x2, x3 do. */
  static boolean areMadeUp(List<String> names) {
    Matcher first = FIRST_MADE_UP.matcher(names.isEmpty() ? "" : names.get(0));
    if (!first.matches()) {
      return false;
    }
    int start = Integer.parseInt(first.group(2));
    for (int j = 1; j < names.size(); j++) {
      if (!names.get(j).equals(first.group(1) + (start + j))) {
        return false;
      }
    }
    return true;
  }
}
