package mixfit.table.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.family.Families;
import mixfit.math.BoxCox;
import mixfit.table.Column;
import mixfit.table.Cursor;
import mixfit.table.Declarations;
import mixfit.table.Names;
import mixfit.table.RecodedTable;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Survey;
import mixfit.warning.Words;

/** A table with its declared missing codes blanked, and the columns declared nominal made so. */
final class DeclaredTable extends RecodedTable {
  private final List<Column> columns = new ArrayList<>();
  private final List<ColumnDeclaration> declarations = new ArrayList<>();
  private final double[][] missing;

  /** For each numeric column that is made nominal, its values in rising order; otherwise none. */
  private final double[][] values;

  /**
   * Gives each column its own words, and those of the words for all that suit it.
   *
   * @throws BadInputException if a declaration names no column of the table
   */
  DeclaredTable(Table table, Declarations given) {
    super(table);
    List<Column> named = Names.distinct(table.columns());
    List<String> names = named.stream().map(Column::name).toList();
    List<String> indicators =
        Stream.concat(given.names().stream().map(given::of), Stream.of(given.forAll()))
            .flatMap(it -> it.texts(DeclarationKeyword.CENSORED_BY).stream())
            .toList();
    Stream.concat(given.names().stream(), indicators.stream())
        .filter(name -> !names.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw Words.refusal(
                  "The option columns names '%s', but the data have no such column: did you mean"
                      + " '%s'? A column that is set apart as the class cannot be declared.",
                  name, Words.nearest(name, names));
            });
    missing = new double[named.size()][];
    values = new double[named.size()][0];
    for (Column column : named) {
      int j = columns.size();
      ColumnDeclaration own = given.of(column.name());
      ColumnDeclaration all = given.forAll().only(word -> suits(word, column, own));
      ColumnDeclaration declaration =
          indicators.contains(column.name())
              ? ColumnDeclaration.NONE.with(DeclarationKeyword.IGNORE)
              : all.with(own);
      declarations.add(declaration);
      missing[j] =
          column.isNumeric()
              ? Schema.missingCodes(declaration)
              : missingLevels(column, declaration);
      columns.add(
          declaration.kind() != DeclarationKeyword.NOMINAL
              ? column
              : Column.nominal(
                  column.name(), column.isNumeric() ? levelsOf(j, column) : column.levels()));
    }
  }

  /** Tells whether a word for all columns goes to one that has these words of its own. */
  private static boolean suits(DeclarationKeyword word, Column column, ColumnDeclaration own) {
    if (word == DeclarationKeyword.IGNORE) {
      return own.isEmpty();
    }
    if (word == DeclarationKeyword.MISSING || word == DeclarationKeyword.NOMINAL) {
      return true;
    }
    return column.isNumeric()
        && own.kind() != DeclarationKeyword.NOMINAL
        && own.kind() != DeclarationKeyword.IGNORE
        && (word.isKind()
            || word.isRepeatable()
            || Families.of(own, Families.GAUSSIAN).honours().contains(word));
  }

  private static double[] missingLevels(Column column, ColumnDeclaration declaration) {
    return IntStream.range(
            0, declaration.has(DeclarationKeyword.MISSING) ? column.levels().size() : 0)
        .filter(
            level ->
                declaration
                    .texts(DeclarationKeyword.MISSING)
                    .contains(column.levels().get(level).strip()))
        .asDoubleStream()
        .toArray();
  }

  private List<String> levelsOf(int j, Column column) {
    Set<Double> seen = new TreeSet<>();
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      double cell = cursor.cells()[j];
      if (Double.isFinite(cell)
          && !isMissing(j, cell)
          && seen.add(cell + 0.0)
          && seen.size() > Screening.MAX_LEVELS) {
        throw Words.refusal(
            "Column '%s' is declared nominal, but has more than %d values: declare it number, or"
                + " ignore.",
            column.name(), Screening.MAX_LEVELS);
      }
    }
    values[j] = seen.stream().mapToDouble(value -> value).toArray();
    return seen.stream().map(Words::number).toList();
  }

  private boolean isMissing(int column, double cell) {
    for (double code : missing[column]) {
      if (code == cell) {
        return true;
      }
    }
    return false;
  }

  /** Gives a reference to each power that would lose its column's digits without one. */
  void addReferences(Survey survey) {
    for (ColumnProfile column : survey.profiles()) {
      ColumnDeclaration words = declaration(column);
      if (!column.isNumeric()
          || !words.has(DeclarationKeyword.POWER)
          || words.has(DeclarationKeyword.REFERENCE)) {
        continue;
      }
      double[] sorted =
          Arrays.stream(survey.sortedSample(column))
              .filter(it -> it > 0 && Double.isFinite(it))
              .toArray();
      int count = sorted.length;
      double reference =
          count == 0
              ? 1
              : BoxCox.referenceFor(
                  words.number(DeclarationKeyword.POWER),
                  sorted[count / 2],
                  sorted[3 * count / 4] - sorted[count / 4]);
      if (reference != 1) {
        declarations.set(column.index(), words.with(DeclarationKeyword.REFERENCE, reference));
      }
    }
  }

  ColumnDeclaration declaration(ColumnProfile column) {
    return declarations.get(column.index());
  }

  Table undeclared() {
    return table;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public void read(int row, double[] cells) {
    table.read(row, cells);
    for (int j = 0; j < missing.length; j++) {
      if (isMissing(j, cells[j])) {
        cells[j] = Double.NaN;
      } else if (values[j].length > 0) {
        int level = Arrays.binarySearch(values[j], cells[j] + 0.0);
        cells[j] = level < 0 ? Double.NaN : level;
      }
    }
  }
}
