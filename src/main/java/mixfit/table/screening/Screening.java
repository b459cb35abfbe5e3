package mixfit.table.screening;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.RecordedColumn;
import mixfit.family.Families;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.Support;
import mixfit.settings.BadInputException;
import mixfit.table.Binding;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.RowKey;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.LinearDependencies;
import mixfit.table.profile.Survey;
import mixfit.warning.DataWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** Decides which of a table's columns a fit uses, and refuses a table that it cannot use. */
public final class Screening {
  /** A nominal column with more levels is set aside. */
  public static final int MAX_LEVELS = 10_000;

  private final Table table;
  private final Schema schema;
  private final LinearDependencies relations;
  private final List<Warning> selectionWarnings;
  private final List<Warning> rowWarnings;

  private final @Nullable RecordingSurvey recording;
  private final Declarations declarations;

  private Screening(
      DeclaredTable declared,
      Survey survey,
      ScreeningRules rules,
      List<ColumnProfile> numeric,
      List<Column> nominal,
      ColumnSelection selection) {
    for (ColumnProfile column : numeric) {
      ValueChecks.requireFinite(survey, column);
      ValueChecks.requireModerate(survey, column);
    }
    table = declared.undeclared();
    List<String> names = numeric.stream().map(ColumnProfile::name).toList();

    if (rules.columns().coordinatesOf() == null) {
      recording =
          new RecordingSurvey(
              survey,
              numeric,
              numeric.stream().map(declared::declaration).toList(),
              rules.family(),
              rules.repeats() && survey.hasWholeWeights());
      schema = new Schema(names, recording.recorded(), nominal, rules.family(), recording.origin());

    } else {
      recording = null;
      schema =
          new Schema(
              names,
              Collections.nCopies(names.size(), RecordedColumn.EXACT),
              nominal,
              rules.family(),
              numeric.stream().mapToDouble(survey::middle).toArray());
    }
    Map<String, ColumnDeclaration> byName = new LinkedHashMap<>();
    survey.profiles().forEach(column -> byName.put(column.name(), declared.declaration(column)));
    declarations = Declarations.of(byName);
    // Encoding a row also checks its values against their family and declarations.
    boolean anyValue = declarations.isEmpty() && rules.columns().support() == Support.REAL;
    boolean alwaysObserved = numeric.stream().anyMatch(c -> c.observed() == survey.rows());
    int observed = alwaysObserved && anyValue ? survey.rows() : countObservedRows();
    this.relations = selection.relations();
    selectionWarnings = selection.warnings();
    this.rowWarnings = rowWarnings(table.rows(), survey.rows(), observed, survey.weight());
  }

  /**
   * Screens a table for a fit from scratch.
   *
   * @throws BadInputException if the table cannot be fitted as it is
   */
  public static Screening of(Table undeclared, ScreeningRules rules) {
    DeclaredTable table = new DeclaredTable(undeclared, rules.declarations());
    Survey survey = survey(table, rules);
    table.addReferences(survey);
    ColumnSelection selection = ColumnSelection.usable(survey, rules.columns(), table::declaration);
    selection.requireSome();
    List<Column> nominal =
        selection.nominal().stream().map(c -> Column.nominal(c.name(), c.levels())).toList();
    List<ColumnProfile> numeric = new ArrayList<>(selection.numeric());
    numeric.sort(Comparator.comparing(column -> table.declaration(column).kind()));
    return new Screening(table, survey, rules, numeric, nominal, selection);
  }

  private static Survey survey(DeclaredTable table, ScreeningRules rules) {
    Survey survey = new Survey(table);
    for (ColumnProfile column : survey.profiles()) {
      ColumnDeclaration declared = table.declaration(column);
      DeclarationChecks.check(survey, column, declared, Families.of(declared, rules.family()));
    }
    return survey;
  }

  /**
   * Screens a table for a fit from a start file, whose columns are used and no others.
   *
   * @param attributes the file's numeric columns; if it names none, the usable numeric columns are
   *     taken, or else all of them, whichever number {@code dimension}
   * @param dimension the length of the file's means
   * @param nominal the file's nominal columns, whose levels come before any new ones
   * @throws BadInputException if the table cannot be fitted as it is, or the file does not fit it
   */
  public static Screening forModel(
      Table undeclared,
      ScreeningRules rules,
      List<String> attributes,
      int dimension,
      List<Column> nominal,
      String fileName) {
    DeclaredTable table = new DeclaredTable(undeclared, rules.declarations());
    Survey survey = survey(table, rules);
    boolean unnamed = attributes.isEmpty() && dimension > 0;
    ColumnSelection selection =
        unnamed
            ? ofDimension(table, survey, rules.columns(), dimension, !nominal.isEmpty(), fileName)
            : new ColumnSelection(survey, table::declaration);
    List<String> names =
        unnamed ? selection.numeric().stream().map(ColumnProfile::name).toList() : attributes;
    Binding binding;
    try {
      binding = Binding.of(names, nominal, table.columns());
    } catch (BadInputException e) {
      selection.refuseMisread();
      throw new BadInputException(
          "The start file " + fileName + " does not fit the data. " + e.getMessage(), e);
    }
    List<ColumnProfile> numeric =
        binding.numericSources().stream().map(survey.profiles()::get).toList();
    List<ColumnProfile> coded =
        binding.nominalSources().stream().map(survey.profiles()::get).toList();
    Set<ColumnProfile> bound = new HashSet<>(numeric);
    bound.addAll(coded);
    Stream.concat(selection.numeric().stream(), selection.nominal().stream())
        .filter(column -> !bound.contains(column))
        .forEach(column -> selection.setAside(column, "not in the start file " + fileName));
    List<Column> extended = new ArrayList<>();
    for (int j = 0; j < nominal.size(); j++) {
      Stream<String> levels =
          Stream.concat(nominal.get(j).levels().stream(), coded.get(j).levels().stream());
      extended.add(Column.nominal(coded.get(j).name(), levels.distinct().toList()));
    }
    return new Screening(table, survey, rules, numeric, extended, selection);
  }

  private static ColumnSelection ofDimension(
      DeclaredTable table,
      Survey survey,
      ColumnRules rules,
      int dimension,
      boolean namesNominal,
      String fileName) {
    ColumnSelection all = new ColumnSelection(survey, table::declaration);
    if (all.numeric().size() == dimension) {
      if (!namesNominal) {
        all.refuseMisread();
      }
      return all;
    }
    ColumnSelection usable = ColumnSelection.usable(survey, rules, table::declaration);
    if (usable.numeric().size() != dimension) {
      throw Words.refusal(
          "The start file %s has means of length %d, but the data have %s: use a start file that"
              + " was made for these data.",
          fileName, dimension, Words.count(usable.numeric().size(), "usable numeric column"));
    }
    return usable;
  }

  private int countObservedRows() {
    int[] count = {0};
    schema.forEachRow(table, (row, numbers, levels, weight) -> ++count[0] > 0);
    return count[0];
  }

  /**
   * Returns what the analyst should know of the rows.
   *
   * @param weightedRows those of positive weight
   * @param observedRows those among them that have a cell in the fit's columns
   * @throws BadInputException if none is usable, or the weights' sum is beyond the limits
   */
  public static List<Warning> rowWarnings(
      long rows, long weightedRows, long observedRows, double weight) {
    Survey.checkWeight(weightedRows, weight);
    if (observedRows == 0) {
      throw Words.refusal(
          "There are no usable rows, as every cell of the model's columns is missing: check how"
              + " the data were loaded.");
    }
    List<Warning> warnings = new ArrayList<>();
    long weightless = rows - weightedRows;
    if (weightless > 0) {
      warnings.add(new DataWarning.WeightlessRows(weightless));
    }
    if (observedRows < weightedRows) {
      warnings.add(new DataWarning.EmptyRows(weightedRows - observedRows));
    }

    return warnings;
  }

  /** Returns the number of rows that were screened. */
  public int rows() {
    return table.rows();
  }

  /** Returns the columns that the fit uses. */
  public Schema schema() {
    return schema;
  }

  /**
   * Returns the columns as rival fits are to be compared, if any has a pile or a code that is not
   * declared.
   *
   * @param censoring whether a limit may be a censored cell
   */
  public Optional<List<RecordedColumn>> forRanking(boolean censoring) {
    return Optional.ofNullable(recording)
        .map(it -> it.forRanking(censoring))
        .filter(columns -> !columns.equals(schema.recorded()));
  }

  /**
   * Returns each column's declaration, with the words for all columns given to each that they suit.
   */
  public Declarations declarations() {
    return declarations;
  }

  /** Returns what the values of each numeric column show. */
  public List<ColumnEvidence> evidence() {
    return recording == null ? List.of() : recording.evidence();
  }

  /** Returns what was set aside or left out, and what else the analyst should know of the data. */
  public List<Warning> warnings() {
    return Stream.concat(columnWarnings().stream(), rowWarnings.stream()).toList();
  }

  /** Returns the warnings that count no rows, and so hold for an excerpt of a larger table. */
  public List<Warning> columnWarnings() {
    // Most screenings are of rivals, and never asked.
    return recording == null
        ? selectionWarnings
        : Stream.concat(selectionWarnings.stream(), recording.warnings().stream()).toList();
  }

  /** Returns the linear combinations for which columns were set aside. */
  public LinearDependencies relations() {
    return relations;
  }

  /** Counts the fit's rows that differ in the used columns, stopping at {@code max}. */
  public int distinctRows(int max) {
    Set<RowKey> seen = new HashSet<>();
    schema.forEachRow(
        table,
        (row, numbers, levels, weight) -> {
          seen.add(new RowKey(numbers, levels));
          return seen.size() < max;
        });
    return Math.min(seen.size(), max);
  }
}
