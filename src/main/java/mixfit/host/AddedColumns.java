package mixfit.host;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.warning.Warning;

/** The names of the columns that are added to saved rows. */
public final class AddedColumns {
  static final String WEIGHT = "row_weight";
  static final String CLUSTER = "cluster";
  static final String PROBABILITY = "probability";
  static final String LOG_DENSITY = "log_density";
  static final String TYPICALITY = "typicality";

  /** The last column, if any row has a cell that the model cannot use. */
  public static final String LEFT_OUT = "left_out";

  private static final Pattern NAME =
      Pattern.compile(
          "(fit\\d+_|)("
              + String.join(
                  "|", WEIGHT, CLUSTER, PROBABILITY + "_\\d+", LOG_DENSITY, TYPICALITY, LEFT_OUT)
              + ")");

  private AddedColumns() {}

  /**
   * Returns what goes before every added name: nothing, or else fit2_, fit3_ and so on, until none
   * can be taken for one of the input's. Those keep their names, by which a model finds them.
   */
  public static String prefix(List<String> input, List<String> added) {
    // Spreadsheets and databases ignore the letter case.
    Set<String> names =
        input.stream().map(it -> it.strip().toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    Set<String> used =
        names.stream()
            .map(NAME::matcher)
            .filter(Matcher::matches)
            .map(it -> it.group(1))
            .collect(Collectors.toSet());
    return Stream.concat(Stream.of(""), Stream.iterate(2, n -> n + 1).map(n -> "fit" + n + "_"))
        .filter(
            prefix ->
                !used.contains(prefix)
                    && added.stream().noneMatch(it -> names.contains(prefix + it)))
        .findFirst()
        .orElseThrow();
  }

  /** Returns what to tell of a prefix, if it is not empty. */
  public static Optional<Warning> warning(String prefix) {
    return prefix.isEmpty() ? Optional.empty() : Optional.of(new RowsWarning.Prefixed(prefix));
  }

  /** Tells whether a header ends with the added columns. */
  static boolean endsHeader(List<String> header) {
    Matcher last = NAME.matcher(header.isEmpty() ? "" : header.get(header.size() - 1));
    if (last.matches() && last.group(2).equals(LEFT_OUT)) {
      return endsHeader(header.subList(0, header.size() - 1));
    }
    if (!last.matches() || !last.group(2).equals(TYPICALITY)) {
      return false;
    }
    String prefix = last.group(1);
    int end = header.size() - 2;
    int start = header.lastIndexOf(prefix + CLUSTER) + 1;
    return start > 0
        && start < end
        && header.get(end).equals(prefix + LOG_DENSITY)
        && header.subList(start, end).stream().allMatch(it -> it.startsWith(prefix + PROBABILITY));
  }

  /** Returns a warning if a model was fitted to the scores in a file of saved rows. */
  static Optional<Warning> fittedTo(ModelDocument model) {
    List<String> fitted =
        Stream.concat(
                model.attributes().stream(), model.nominalColumns().stream().map(it -> it.name()))
            .filter(NAME.asMatchPredicate())
            .toList();
    // A column called cluster, alone, may well be the user's own.
    return Stream.concat(fitted.stream(), model.setAside().stream())
                .filter(NAME.asMatchPredicate())
                .anyMatch(it -> it.endsWith(TYPICALITY))
            && !fitted.isEmpty()
        ? Optional.of(new RowsWarning.ScoresFitted(fitted))
        : Optional.empty();
  }
}
