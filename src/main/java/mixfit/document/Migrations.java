package mixfit.document;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recovers what the files of earlier releases hold in another form. */
final class Migrations {
  /** The wording of release 1.0.0, which had no other record of the columns that it set aside. */
  private static final Pattern SET_ASIDE =
      Pattern.compile("(?s)Columns? '(.*?)' (?:is|are) set aside: .*");

  private static final Pattern BETWEEN_NAMES = Pattern.compile("'(?:,| and) '");

  private Migrations() {}

  /** Returns the field setAside of a file that lacks it. */
  static List<String> setAside(List<String> warnings) {
    return warnings.stream()
        .map(SET_ASIDE::matcher)
        .filter(Matcher::matches)
        .flatMap(match -> BETWEEN_NAMES.splitAsStream(match.group(1)))
        .toList();
  }
}
