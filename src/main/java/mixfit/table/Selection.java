package mixfit.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mixfit.settings.Family;

/** The columns still in use, and the reason why each of the others was set aside. */
final class Selection {

  private static final int NAMES_SHOWN = 8;

  private final Survey survey;
  private final Set<Profile> used;
  private final Map<String, List<String>> namesByReason = new LinkedHashMap<>();
  private final Map<Profile, String> doubts = new LinkedHashMap<>();
  private final List<Relation> relations = new ArrayList<>();

  /** Starts with every column in use. */
  Selection(Survey survey) {
    this.survey = survey;
    this.used = new LinkedHashSet<>(survey.profiles());
  }

  /** Refuses misread columns, and sets aside those that tell the family nothing. */
  static Selection usable(Survey survey, Family family) {
    Selection selection = new Selection(survey);
    selection.refuseMisread();
    selection.numeric().forEach(column -> Values.requireFinite(survey, column));
    for (Profile column : survey.profiles()) {
      reasonAgainst(column, family).ifPresent(reason -> selection.setAside(column, reason));
    }
    if (family != Family.REGISTRATION) {
      selection.setAsideCounters();
    }
    if (family == Family.GAUSSIAN) {
      selection.setAsideCombinations();
    }
    return selection;
  }

  /** Refuses numbers that were loaded as text. */
  void refuseMisread() {
    for (Profile column : nominal()) {
      new TextNumbers(survey.table(), column).check().ifPresent(doubt -> doubts.put(column, doubt));
    }
  }

  private static Optional<String> reasonAgainst(Profile column, Family family) {
    if (family == Family.REGISTRATION) {
      return Optional.of("registration uses numeric columns only").filter(r -> !column.isNumeric());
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
    if (!column.isNumeric() && Identifiers.areLabels(column)) {
      return Optional.of("nearly all values differ, as in an identifier");
    }
    if (column.usedLevels().count() > Screening.MOST_LEVELS) {
      return Optional.of("there are more levels than the limit of " + Screening.MOST_LEVELS);
    }
    return Optional.empty();
  }

  private void setAsideCounters() {
    List<Profile> counters =
        numeric().stream().filter(column -> Identifiers.isCounter(survey, column)).toList();
    // With nothing else to cluster, the numbers must be what was meant.
    if (counters.size() < used.size()) {
      counters.forEach(column -> setAside(column, "the values number the rows, as an identifier"));
    }
  }

  private void setAsideCombinations() {
    numeric().forEach(column -> Values.requireModerate(survey, column));
    relations.addAll(Dependencies.among(survey, numeric()));
    for (Relation relation : relations) {
      List<String> sources = relation.sources().stream().map(Profile::name).toList();
      setAside(
          relation.target(),
          "the values follow from "
              + Words.list(sources, NAMES_SHOWN)
              + " as a linear combination, exact up to rounding");
    }
  }

  void setAside(Profile column, String reason) {
    used.remove(column);
    doubts.remove(column);
    namesByReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(column.name());
  }

  List<Profile> numeric() {
    return used.stream().filter(Profile::isNumeric).toList();
  }

  List<Profile> nominal() {
    return used.stream().filter(column -> !column.isNumeric()).toList();
  }

  Relations relations() {
    return new Relations(relations);
  }

  /** Refuses a table of which nothing is left. */
  void requireSome() {
    if (used.isEmpty()) {
      List<String> reasons = new ArrayList<>();
      namesByReason.forEach(
          (reason, names) -> reasons.add("in " + Words.list(names, NAMES_SHOWN) + " " + reason));
      throw Words.refusal(
          "There are no usable columns (%s): give at least two distinct rows of numbers or"
              + " categories.",
          String.join("; ", reasons));
    }
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    namesByReason.forEach(
        (reason, names) -> warnings.add(Words.columnsAre(names) + " set aside: " + reason + "."));
    warnings.addAll(doubts.values());
    nominal().forEach(column -> Suspicions.twinLevels(column).ifPresent(warnings::add));
    Suspicions.lostFirstRow(numeric()).ifPresent(warnings::add);
    return warnings;
  }
}
