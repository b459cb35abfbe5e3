package mixfit.table.screening;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.mixture.ColumnRules;
import mixfit.table.Column;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Dependencies;
import mixfit.table.profile.LinearDependencies;
import mixfit.table.profile.LinearDependency;
import mixfit.table.profile.Survey;
import mixfit.warning.DataWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** The columns still in use, and the reason why each of the others was set aside. */
public final class ColumnSelection {

  private static final int NAMES_SHOWN = 8;

  private final Survey survey;
  private final Function<ColumnProfile, ColumnDeclaration> declared;
  private final Set<ColumnProfile> used;
  private final Map<String, List<String>> namesByReason = new LinkedHashMap<>();
  private final Map<ColumnProfile, Warning> doubts = new LinkedHashMap<>();
  private final List<LinearDependency> relations = new ArrayList<>();

  /** Starts with every column in use. */
  ColumnSelection(Survey survey, Function<ColumnProfile, ColumnDeclaration> declared) {
    this.declared = declared;
    this.survey = survey;
    this.used = new LinkedHashSet<>(survey.profiles());
    used.removeIf(column -> declared.apply(column).kind() == DeclarationKeyword.IGNORE);
  }

  /** Refuses misread columns, and sets aside those that tell the family nothing. */
  public static ColumnSelection usable(
      Survey survey, ColumnRules rules, Function<ColumnProfile, ColumnDeclaration> declared) {
    ColumnSelection selection = new ColumnSelection(survey, declared);
    selection.refuseMisread();
    selection.numeric().forEach(column -> ValueChecks.requireFinite(survey, column));
    for (ColumnProfile column : List.copyOf(selection.used)) {
      selection
          .reasonAgainst(column, rules)
          .ifPresent(reason -> selection.setAside(column, reason));
    }
    if (rules.coordinatesOf() == null) {
      selection.setAsideCounters();
    }
    if (rules.needsFullRank()) {
      selection.setAsideCombinations();
    }
    return selection;
  }

  /** Refuses numbers that were loaded as text. */
  void refuseMisread() {
    for (ColumnProfile column : nominal()) {
      if (!hasDeclaredKind(column)) {
        new TextNumbers(survey.table(), column)
            .check()
            .ifPresent(doubt -> doubts.put(column, doubt));
      }
    }
  }

  private Optional<String> reasonAgainst(ColumnProfile column, ColumnRules rules) {
    if (rules.coordinatesOf() != null) {
      return Optional.of(rules.coordinatesOf() + " uses numeric columns only")
          .filter(r -> !column.isNumeric());
    }
    if (column.observed() == 0) {
      return Optional.of("every cell is missing");
    }
    if (column.column().kind() == Column.Kind.TEXT) {
      return Optional.of("strings are not modelled (categories must be nominal)");
    }
    if (column.isConstant()) {
      return Optional.of("the value is constant");
    }
    if (!column.isNumeric() && !hasDeclaredKind(column) && Identifiers.areLabels(column)) {
      return Optional.of("nearly all values differ, as in an identifier");
    }
    if (column.usedLevels().count() > Screening.MAX_LEVELS) {
      return Optional.of("there are more levels than the limit of " + Screening.MAX_LEVELS);
    }
    return Optional.empty();
  }

  private boolean hasDeclaredKind(ColumnProfile column) {
    return declared.apply(column).words().stream().anyMatch(DeclarationKeyword::isKind);
  }

  private void setAsideCounters() {
    List<ColumnProfile> counters =
        numeric().stream()
            .filter(column -> !hasDeclaredKind(column) && Identifiers.isCounter(survey, column))
            .toList();
    // With nothing else to cluster, the numbers must be what was meant.
    if (counters.size() < used.size()) {
      counters.forEach(column -> setAside(column, "the values number the rows, as an identifier"));
    }
  }

  private void setAsideCombinations() {
    numeric().forEach(column -> ValueChecks.requireModerate(survey, column));
    relations.addAll(
        Dependencies.among(
            survey,
            numeric().stream()
                .filter(
                    column ->
                        declared.apply(column).kind() == DeclarationKeyword.NUMBER
                            && !declared.apply(column).has(DeclarationKeyword.POWER))
                .toList()));
    for (LinearDependency relation : relations) {
      List<String> sources = relation.sources().stream().map(ColumnProfile::name).toList();
      setAside(
          relation.target(),
          "the values follow from "
              + Words.list(sources, NAMES_SHOWN)
              + " as a linear combination, exact up to rounding");
    }
  }

  void setAside(ColumnProfile column, String reason) {
    used.remove(column);
    doubts.remove(column);
    namesByReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(column.name());
  }

  public List<ColumnProfile> numeric() {
    return used.stream().filter(ColumnProfile::isNumeric).toList();
  }

  List<ColumnProfile> nominal() {
    return used.stream().filter(column -> !column.isNumeric()).toList();
  }

  LinearDependencies relations() {
    return new LinearDependencies(relations);
  }

  /** Refuses a table of which nothing is left. */
  public void requireSome() {
    if (used.isEmpty()) {
      List<String> reasons = new ArrayList<>();
      namesByReason.forEach(
          (reason, names) -> reasons.add("in " + Words.list(names, NAMES_SHOWN) + " " + reason));
      throw new NoUsableColumnException(
          Words.format(
              "There are no usable columns (%s): give at least two distinct rows of numbers or"
                  + " categories.",
              reasons.isEmpty() ? "all are ignored" : String.join("; ", reasons)));
    }
  }

  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    namesByReason.forEach(
        (reason, names) -> warnings.add(new DataWarning.SetAside(List.copyOf(names), reason)));
    warnings.addAll(doubts.values());
    nominal().forEach(column -> ImportWarnings.twinLevels(column).ifPresent(warnings::add));
    ImportWarnings.lostFirstRow(numeric()).ifPresent(warnings::add);
    return warnings;
  }
}
