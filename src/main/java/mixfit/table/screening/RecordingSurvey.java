package mixfit.table.screening;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.RecordedColumn;
import mixfit.family.Families;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Support;
import mixfit.table.Cursor;
import mixfit.table.Declarations;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Survey;
import mixfit.table.profile.ValueCounts;
import mixfit.warning.RecordingWarning;
import mixfit.warning.Warning;

/** Puts the signs of all the numeric columns together, as units, declarations and warnings. */
final class RecordingSurvey {
  /**
   * Setting a pile apart costs about d for each piled cell. Above this cost a row, the piles widen
   * their columns' units instead.
   */
  private static final double MAX_COST = 60;

  private final boolean crowded;
  private final Survey survey;
  private final List<ColumnProfile> numeric;
  private final List<ColumnDeclaration> declared;
  private final List<FamilyDefinition> families;
  private final List<CensoringAndCodes> signs = new ArrayList<>();

  RecordingSurvey(
      Survey survey,
      List<ColumnProfile> numeric,
      List<ColumnDeclaration> declared,
      FamilyDefinition family,
      boolean repeats) {
    this.survey = survey;
    this.numeric = numeric;
    this.declared = declared;
    families = declared.stream().map(it -> Families.of(it, family)).toList();
    for (int j = 0; j < numeric.size(); j++) {
      Cursor.checkCancelled();
      signs.add(CensoringAndCodes.of(survey, numeric.get(j), numeric, declared.get(j), repeats));
    }
    crowded =
        numeric.size()
                * IntStream.range(0, numeric.size())
                    .filter(j -> !piles(j).isEmpty())
                    .mapToDouble(j -> signs.get(j).piled())
                    .sum()
            > MAX_COST;
  }

  /** Returns each column's declaration, and the unit that it seems to have on the model's scale. */
  List<RecordedColumn> recorded() {
    return IntStream.range(0, numeric.size())
        .mapToObj(
            j -> {
              boolean cells =
                  declared.get(j).has(DeclarationKeyword.UNIT)
                      || families.get(j).rules().support() == Support.COUNTS;
              double unit =
                  cells
                      ? 0
                      : Math.max(
                          signs.get(j).rest().unit(),
                          crowded && !piles(j).isEmpty() ? signs.get(j).pileWidth() : 0);
              return new RecordedColumn(
                  declared.get(j),
                  unit
                      * declared
                          .get(j)
                          .power()
                          .map(it -> Math.exp(it.logJacobian(positiveMiddle(j))))
                          .orElse(1.0));
            })
        .toList();
  }

  /** Returns a value of each column near its median on the model's scale, if it may be shifted. */
  double[] origin() {
    return IntStream.range(0, numeric.size())
        .mapToDouble(
            j ->
                !families.get(j).rules().translationInvariant()
                    ? 0
                    : declared.get(j).has(DeclarationKeyword.POWER)
                        ? declared.get(j).scaled(positiveMiddle(j))
                        : survey.middle(numeric.get(j)))
        .toArray();
  }

  private double positiveMiddle(int j) {
    ValueCounts positive = signs.get(j).rest().only(value -> value > 0);
    return positive.size() == 0 ? 1 : positive.quantile(0.5);
  }

  /** Only a column that is modelled by a plain density has anything to find. */
  private ColumnDeclaration piles(int j) {
    boolean plain =
        families.get(j).word().isEmpty() && !declared.get(j).has(DeclarationKeyword.FROM);
    return plain
        ? signs
            .get(j)
            .piles()
            .only(word -> word == DeclarationKeyword.POINT || !declared.get(j).has(word))
        : ColumnDeclaration.NONE;
  }

  /**
   * Returns the columns as rival fits are compared: a point mass is the same for all of them, and
   * so is left out like a missing cell, and a limit is a censored cell.
   *
   * @param censoring whether censored cells may be used; otherwise a limit is a point mass too
   */
  List<RecordedColumn> forRanking(boolean censoring) {
    List<RecordedColumn> columns = new ArrayList<>(recorded());
    for (int j = 0; j < columns.size(); j++) {
      ColumnDeclaration declaration = declared.get(j).with(signs.get(j).codes());
      ColumnDeclaration piles = crowded ? ColumnDeclaration.NONE : piles(j);
      for (DeclarationKeyword word : piles.words()) {
        for (String value : piles.texts(word)) {
          declaration =
              declaration.with(
                  censoring && word != DeclarationKeyword.POINT ? word : DeclarationKeyword.MISSING,
                  value);
        }
      }
      columns.set(j, new RecordedColumn(declaration, columns.get(j).unit()));
    }
    return columns;
  }

  List<ColumnEvidence> evidence() {
    return IntStream.range(0, numeric.size())
        .mapToObj(
            j -> {
              ColumnDeclaration detected =
                  isTwoValued(j)
                      ? ColumnDeclaration.NONE.with(DeclarationKeyword.NOMINAL)
                      : crowded ? ColumnDeclaration.NONE : piles(j);
              return new ColumnEvidence(
                  numeric.get(j).name(),
                  declared.get(j),
                  signs.get(j).codes().with(detected),
                  signs.get(j).rest(),
                  numeric.get(j).min());
            })
        .toList();
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    List<String> codes =
        signs.stream()
            .flatMap(it -> it.codes().texts(DeclarationKeyword.MISSING).stream())
            .distinct()
            .toList();
    add(
        warnings,
        j -> signs.get(j).codes(),
        (names, text) -> new RecordingWarning.MissingCodes(names, codes, text, false));
    add(warnings, this::piles, RecordingWarning.Piles::new);
    add(
        warnings,
        j ->
            isTwoValued(j)
                ? ColumnDeclaration.NONE.with(DeclarationKeyword.NOMINAL)
                : ColumnDeclaration.NONE,
        RecordingWarning.TwoValued::new);
    add(
        warnings,
        j ->
            families.get(j).rules().support() == Support.NON_NEGATIVE
                    && !declared.get(j).has(DeclarationKeyword.FROM)
                    && !declared.get(j).has(DeclarationKeyword.FLOOR)
                    && piles(j).isEmpty()
                    && signs.get(j).rest().size() > 0
                ? signs.get(j).lateStart(numeric.get(j).min())
                : ColumnDeclaration.NONE,
        RecordingWarning.LateStart::new);
    warnings.addAll(
        ValueChecks.ties(
            survey,
            columns(
                j ->
                    declared.get(j).isEmpty()
                        && !isTwoValued(j)
                        && piles(j).isEmpty()
                        && signs.get(j).codes().isEmpty())));
    NearCopies.warning(
            survey, columns(j -> !declared.get(j).has(DeclarationKeyword.UNIT) && isContinuous(j)))
        .ifPresent(warnings::add);
    return warnings;
  }

  /** Tells whether a column has so many possible values that rows seldom agree by chance. */
  private boolean isContinuous(int j) {
    ValueCounts rest = signs.get(j).rest();
    return !rest.isScale()
        && piles(j).isEmpty()
        && rest.quantile(0.9) - rest.quantile(0.1) > 2 * Math.sqrt(rest.total()) * rest.unit();
  }

  private boolean isTwoValued(int j) {
    return signs.get(j).isTwoValued()
        && declared.get(j).only(word -> word != DeclarationKeyword.MISSING).isEmpty();
  }

  private List<ColumnProfile> columns(IntPredicate test) {
    return IntStream.range(0, numeric.size()).filter(test).mapToObj(numeric::get).toList();
  }

  private void add(
      List<Warning> warnings,
      IntFunction<ColumnDeclaration> words,
      BiFunction<List<String>, String, Warning> warning) {
    Map<String, ColumnDeclaration> byName = new LinkedHashMap<>();
    IntStream.range(0, numeric.size())
        .forEach(j -> byName.put(numeric.get(j).name(), words.apply(j)));
    Declarations found = Declarations.of(byName);
    if (!found.isEmpty()) {
      warnings.add(warning.apply(List.copyOf(found.names()), found.toString()));
    }
  }
}
