package mixfit.table.reading;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a text's dialect. Each candidate cuts the first lines, and is scored by how many lines get
 * the same number of cells and by how many of those cells are values or plain words: the data
 * consistency measure of van den Burg, Nazabal and Sutton (2019), simplified.
 */
final class Sniffer {
  private static final List<String> SEPARATORS =
      List.of(",", "\t", ";", "|", Dialect.BLANKS, Dialect.NO_SEPARATOR);
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\\t]*");
  private static final Pattern UNCUT = Pattern.compile("[,;|\\t\"]");
  private static final Pattern DOUBLE_QUOTED = Pattern.compile("(?m)(^|[,;|\\t])\"");
  private static final Pattern SINGLE_QUOTED =
      Pattern.compile("(?m)(^|[,;|\\h])'[^'\\n]*+(?:(?<=\\\\)'[^'\\n]*+){0,9}' *($|[,;|\\h])");
  private static final Pattern ESCAPED_QUOTE = Pattern.compile("\\\\\"(?![,;|\\t\\r\\n]|$)");

  private static final double WORD_SCORE = 0.5;
  private static final double UNCUT_SCORE = 0.1;

  /** The factor for rows that begin with a header, or at the file's very first line. */
  private static final double HEADED_FACTOR = 1.5;

  /** Blanks cut whatever tabs cut, so they must do clearly better. */
  private static final double LOOSE_FACTOR = 0.8;

  /** A dialect and the lines that it makes. */
  record Cut(Dialect dialect, List<Line> lines, int faults) {}

  private final Source source;
  private final ReadSettings settings;
  private final List<String> text;
  private final long skipped;

  /** Looks at the lines of text that follow the first {@code skipped}. */
  Sniffer(Source source, ReadSettings settings, List<String> text, long skipped) {
    this.source = source;
    this.settings = settings;
    this.text = text;
    this.skipped = skipped;
  }

  /** Returns the separator that a line such as "sep=;" declares to Excel. */
  static Optional<String> declared(String line) {
    Matcher declaration = DECLARATION.matcher(line);
    return declaration.matches() ? Optional.of(declaration.group(1)) : Optional.empty();
  }

  Cut best(Optional<String> known) {
    String all = String.join("\n", text);
    List<String> separators =
        known
            .map(List::of)
            .orElseGet(
                () ->
                    SEPARATORS.stream()
                        .filter(it -> it.equals(Dialect.NO_SEPARATOR) || all.contains(it))
                        .toList());
    boolean single =
        all.contains("'")
            && SINGLE_QUOTED.matcher(all).find()
            && !DOUBLE_QUOTED.matcher(all).find();
    boolean tabs = all.contains("\t");
    boolean escaped = ESCAPED_QUOTE.matcher(all).find();
    return separators.stream()
        .map(separator -> cut(separator, single, escaped))
        .map(
            cut ->
                Map.entry(
                    cut,
                    score(cut)
                        * (tabs && cut.dialect.separator().equals(Dialect.BLANKS)
                            ? LOOSE_FACTOR
                            : 1)))
        .reduce((earlier, later) -> later.getValue() > earlier.getValue() ? later : earlier)
        .orElseThrow()
        .getKey();
  }

  /** Quotes are those of RFC 4180, unless another kind cuts the lines with no fault. */
  private Cut cut(String separator, boolean single, boolean escaped) {
    if (settings.is(ReadOption.QUOTE, "none")) {
      return cut(new Dialect(separator, Dialect.NO_QUOTE, false));
    }
    boolean found = !settings.has(ReadOption.QUOTE);
    if (!separator.contains("'") && (settings.is(ReadOption.QUOTE, "'") || (found && single))) {
      Cut asWekaSaves = cut(new Dialect(separator, '\'', true));
      if (asWekaSaves.faults == 0 || !found) {
        return asWekaSaves;
      }
    }
    Cut standard = cut(new Dialect(separator, '"', false));
    if (standard.faults > 0 && escaped) {
      Cut other = cut(new Dialect(separator, '"', true));
      return other.faults < standard.faults ? other : standard;
    }
    // Tab-separated values were defined without quoting.
    boolean unquoted =
        standard.faults > 0 && found && separator.equals("\t") && !quotesWholeCells();
    return unquoted ? cut(new Dialect(separator, Dialect.NO_QUOTE, false)) : standard;
  }

  private boolean quotesWholeCells() {
    Pattern whole = Pattern.compile("(^|\\t)\"[^\"\\t]*\"($|\\t)");
    return text.stream().anyMatch(line -> whole.matcher(line).find());
  }

  /** Cuts all the lines. One with a fault, as a title may have, is cut at every separator. */
  Cut cut(Dialect dialect) {
    List<Line> lines = new ArrayList<>();
    int faults = 0;
    for (int from = 0; from < text.size(); ) {
      String rest = String.join("\n", text.subList(from, text.size()));
      try (Lines records =
          new TextLines(source, new StringReader(rest), dialect, skipped + from, settings)) {
        for (Line line = records.next(); line != null; line = records.next()) {
          lines.add(line);
        }
        from = text.size();
      } catch (LineFault fault) {
        from = (int) (fault.line() - skipped);
        String[] cells =
            text.get(from - 1).split(Pattern.quote(dialect.separator()), TextLines.MAX_COLUMNS + 1);
        lines.add(Line.of(fault.line(), List.of(cells)));
        faults++;
      }
    }
    return new Cut(dialect, lines, faults);
  }

  private static double score(Cut cut) {
    List<Line> lines = cut.lines.stream().filter(line -> !line.isBlank()).toList();
    String separator = cut.dialect.separator();
    boolean whole = separator.equals(Dialect.NO_SEPARATOR);
    boolean blanks = separator.equals(Dialect.BLANKS);
    Map<Integer, Double> bySize = new HashMap<>();
    Set<Integer> headed = new HashSet<>();
    for (Line line : lines) {
      // Prose, too, has blanks: they divide a line only if that sets a value free.
      boolean counts =
          whole || (line.size() > 1 && (!blanks || line.equals(lines.get(0)) || isTabular(line)));
      if (counts && !(whole && (line.hasCommentSign() || line.lead().text().matches("[,;|]+")))) {
        double sum =
            line.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(cell -> score(cell, separator))
                .sum();
        if (line.equals(lines.get(0))
            || (!bySize.containsKey(line.size())
                && line.cells().stream().noneMatch(Cell::isValue))) {
          headed.add(line.size());
        }
        bySize.merge(line.size(), sum / line.filled(), Double::sum);
      }
    }
    if (!whole && !blanks) {
      headed.forEach(size -> bySize.computeIfPresent(size, (same, score) -> HEADED_FACTOR * score));
    }
    return bySize.values().stream().max(Double::compare).orElse(0.0);
  }

  private static boolean isTabular(Line line) {
    return line.size() > 2 || line.cells().stream().anyMatch(Cell::isValue);
  }

  private static double score(Cell cell, String separator) {
    if (!cell.isWord()) {
      return cell.isValue() ? 1 : WORD_SCORE;
    }
    // A cell can hold the separator itself only between quotes.
    return UNCUT.matcher(cell.text().replace(separator, "")).find() ? UNCUT_SCORE : WORD_SCORE;
  }
}
