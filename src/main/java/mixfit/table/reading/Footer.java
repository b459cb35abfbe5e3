package mixfit.table.reading;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises what stands below a table's rows: totals, other summaries and footnotes. */
final class Footer {
  private static final int MAX_LABEL_LENGTH = 40;
  private static final List<String> QUALIFIERS = List.of("grand", "sub", "overall ");
  private static final Set<String> TOTAL =
      Set.of(
          "total",
          "totals",
          "total general",
          "total général",
          "total geral",
          "totale",
          "totaal",
          "totalt",
          "totaux",
          "sum",
          "summe",
          "summa",
          "suma",
          "somme",
          "soma",
          "gesamt",
          "gesamtsumme",
          "gesamtergebnis",
          "insgesamt",
          "razem",
          "celkem",
          "toplam",
          "итого",
          "всего",
          "合計",
          "合计",
          "总计",
          "総計",
          "합계");
  private static final Set<String> SUMMARY =
      Set.of(
          "all",
          "overall",
          "mean",
          "average",
          "avg",
          "median",
          "min",
          "minimum",
          "max",
          "maximum",
          "count",
          "n",
          "sd",
          "std",
          "stdev",
          "std dev",
          "std. dev.",
          "standard deviation",
          "mittelwert",
          "durchschnitt",
          "moyenne",
          "media",
          "promedio");

  /** A footnote's sign, a word with a colon, or a sentence. */
  private static final Pattern PROSE =
      Pattern.compile("(?s)[*`†‡©(\\[].*|.*\\S:( .*)?|(\\S+\\s+){3}.*");

  /** Fewer numbers than this may add up to the next by chance. */
  private static final int MIN_ADDENDS = 5;

  /** A total is often that of the numbers before they were rounded for display. */
  private static final double TOLERANCE = 2e-3;

  private Footer() {}

  /** Returns a line's label if it has only that word and the word means a total, or else "". */
  static String totalLabel(Line line) {
    return label(line, TOTAL);
  }

  private static String label(Line line, Set<String> labels) {
    String label = "";
    for (Cell cell : line.cells()) {
      if (cell.isWord()) {
        if (cell.text().length() > MAX_LABEL_LENGTH || !labels.contains(core(cell.text()))) {
          return "";
        }
        label = cell.text();
      }
    }
    return label;
  }

  /** Returns "total" for "Grand Total (n = 60):". */
  private static String core(String label) {
    int end =
        label.indexOf('(') > 0
            ? label.indexOf('(')
            : label.length() - (label.endsWith(":") ? 1 : 0);
    String core = label.substring(0, end).strip().toLowerCase(Locale.ROOT);
    for (String qualifier : QUALIFIERS) {
      if (core.startsWith(qualifier)) {
        return core.substring(qualifier.length()).replace("-", "").strip();
      }
    }
    return core;
  }

  /**
   * Tells whether a line would be no row, were it among the last.
   *
   * @param apart whether a blank line, or another such line, stands above it
   */
  static boolean mayHold(Line line, boolean apart, Layout layout) {
    if (!totalLabel(line).isEmpty() && (layout.values(line) > 0 || layout.strays(line) > 0)) {
      return true;
    }
    if (!line.lead().isWord()) {
      return false;
    }
    int values = layout.values(line);
    boolean misfit = !layout.fits(line) || layout.strays(line) > 0;
    if (!misfit && !apart && (values > 0 || 2 * line.filled() > layout.width())) {
      return false;
    }
    if (values > 0 && !label(line, SUMMARY).isEmpty()) {
      return true;
    }
    boolean sparse = 2 * line.filled() <= layout.width();
    boolean prose = PROSE.matcher(line.lead().text()).matches();
    if (!misfit) {
      return values == 0 && sparse && (prose || (apart && line.filled() == 1));
    }
    boolean unlikeRow = values == 0 || sparse;
    return ((apart || prose) && (unlikeRow || (prose && !layout.fits(line))))
        || (line.filled() == 1 && layout.width() > 1);
  }

  /**
   * Tells whether most of a line's numbers are the sums, or the labelled means, of their columns.
   */
  static boolean addsUp(Line line, List<ColumnTally> columns) {
    boolean labelled = !label(line, SUMMARY).isEmpty();
    int agree = 0;
    int differ = 0;
    for (int j = 0; j < columns.size(); j++) {
      Cell cell = line.cell(j);
      ColumnTally column = columns.get(j);
      if (cell.kind() != Cell.Kind.NUMBER || column.nonzeros < MIN_ADDENDS) {
        continue;
      }
      boolean mean = equals(cell, column, column.numbers.count);
      if (equals(cell, column, 1) || (mean && labelled)) {
        agree++;
      } else if (!mean) {
        differ++;
      }
    }
    return agree > differ;
  }

  private static boolean equals(Cell cell, ColumnTally column, long divisor) {
    return isNear(cell.value(false), column.sums[0] / (double) divisor)
        || isNear(cell.value(true), column.sums[1] / (double) divisor);
  }

  private static boolean isNear(double value, double wanted) {
    return Math.abs(value - wanted) < TOLERANCE * Math.abs(wanted);
  }
}
