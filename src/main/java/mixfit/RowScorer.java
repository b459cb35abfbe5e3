package mixfit;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mixfit.data.DeclarationKeyword;
import mixfit.document.Classes;
import mixfit.document.ModelDocument;
import mixfit.scoring.ClassScorer;
import mixfit.scoring.Scorer;
import mixfit.scoring.Typicality;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.LeftOutCell;
import mixfit.table.TokenType;
import mixfit.warning.Words;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Scores arrays, which have no column names. A row as wide as the model is in the order of {@link
 * #names}. A wider one is a training row, whose set-aside columns are skipped by the numbers in the
 * names.
 */
final class RowScorer {
  private static final Pattern NUMBERED = Pattern.compile("x\\d{1,9}");

  private final Scorer scorer;
  private final ModelDocument document;
  private final Set<String> setAside;
  private final List<Column> modelColumns;

  /** For each column of a row, its place among the scorer's. */
  private final int[] order;

  private final Map<Integer, Scorer.Bound> byWidth = new ConcurrentHashMap<>();

  private final Map<Integer, Function<double[], Typicality.Score>> typicalities =
      new ConcurrentHashMap<>();

  private @Nullable Typicality typicality;

  RowScorer(Scorer scorer, ModelDocument document) {
    this.scorer = scorer;
    this.document = document;
    setAside = Set.copyOf(document.setAside());
    List<Column> own = scorer.columns();
    Declarations declared = document.declarations();
    // Declarations group the model's columns by kind, but an array's keep their places.
    boolean regrouped =
        !declared.isEmpty()
            && own.stream().allMatch(column -> NUMBERED.matcher(column.name()).matches());
    order =
        IntStream.range(0, own.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    j -> regrouped ? Integer.parseInt(own.get(j).name().substring(1)) : j))
            .mapToInt(j -> j)
            .toArray();
    modelColumns =
        IntStream.of(order)
            .mapToObj(own::get)
            .map(column -> holdsCodes(column, declared) ? Column.numeric(column.name()) : column)
            .toList();
  }

  /** A column of numbers that is declared nominal takes those numbers, not indices of levels. */
  private static boolean holdsCodes(Column column, Declarations declared) {
    return declared.of(column.name()).kind() == DeclarationKeyword.NOMINAL
        && column.levels().stream().allMatch(level -> TokenType.of(level).isPlain());
  }

  /** Returns the places of the model's first few columns, in the order in which a row has them. */
  int[] order(int dimension) {
    return IntStream.of(order).filter(j -> j < dimension).toArray();
  }

  /** Draws rows that this can score. */
  double[][] sample(int count, long seed) {
    List<Column> own = scorer.columns();
    double[][] rows = scorer.sample(count, seed);
    for (double[] row : rows) {
      double[] drawn = row.clone();
      for (int j = 0; j < row.length; j++) {
        Column column = own.get(order[j]);
        row[j] =
            column.isNumeric() == modelColumns.get(j).isNumeric()
                ? drawn[order[j]]
                : Double.parseDouble(column.levels().get((int) drawn[order[j]]));
      }
    }
    return rows;
  }

  List<String> names() {
    return modelColumns.stream().map(Column::name).toList();
  }

  double[] logJoint(double[] row) {
    return boundFor(row).logJoint(row);
  }

  Scorer.Match match(double[] row) {
    return boundFor(row).match(row);
  }

  double[] filled(double[] row, @Nullable UniformRandomProvider random) {
    return boundFor(row).filled(row, random, cell -> {});
  }

  double[] classProbabilities(double[] row, Classes classes) {
    return new ClassScorer(boundFor(row), classes, fault -> {}).probabilities(row);
  }

  double typicality(double[] row) {
    requireFinite(row);
    return typicalities
        .computeIfAbsent(row.length, width -> typicality().bind(columns(width)))
        .apply(row)
        .typicality();
  }

  private synchronized Typicality typicality() {
    if (typicality == null) {
      typicality = Typicality.of(document);
    }
    return typicality;
  }

  List<String> leftOut(double[] row) {
    return boundFor(row).leftOut(row).stream().map(LeftOutCell::column).toList();
  }

  private Scorer.Bound boundFor(double[] row) {
    requireFinite(row);
    return byWidth.computeIfAbsent(row.length, width -> scorer.bind(columns(width)));
  }

  /** In a program's array an infinity is a fault of the program, not of the data. */
  private void requireFinite(double[] row) {
    for (int j = 0; j < row.length; j++) {
      if (Double.isInfinite(row[j]) && modelColumns.contains(columns(row.length).get(j))) {
        throw Words.refusal(
            "Column '%s' has an infinite value: correct it or mark it as missing.",
            columns(row.length).get(j).name());
      }
    }
  }

  private List<Column> columns(int dimension) {
    List<Column> columns =
        dimension == modelColumns.size() ? modelColumns : ArrayTable.numbered(dimension);
    Set<Column> extra = new HashSet<>(columns);
    boolean complete = extra.containsAll(modelColumns);
    modelColumns.forEach(extra::remove);
    if (!complete || !extra.stream().allMatch(column -> setAside.contains(column.name()))) {
      throw new BadInputException(
          "The row has "
              + dimension
              + " values, but the model needs one for each of "
              + names()
              + ".");
    }
    return columns;
  }
}
