package mixfit.table.screening;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Support;
import mixfit.settings.BadInputException;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Survey;
import mixfit.warning.Words;

/** Refuses words that do not go with their column, its family or each other. */
final class DeclarationChecks {
  private DeclarationChecks() {}

  /** Checks a column whether or not the fit uses it. */
  static void check(
      Survey survey, ColumnProfile column, ColumnDeclaration declared, FamilyDefinition family) {
    if (declared.kind() == DeclarationKeyword.IGNORE) {
      return;
    }
    for (DeclarationKeyword word : declared.words()) {
      if (!column.isNumeric()
          && word != DeclarationKeyword.NOMINAL
          && word != DeclarationKeyword.MISSING) {
        throw refusal(
            column,
            declared,
            word,
            "but it is nominal or text: load it as numbers, or declare only nominal, missing or"
                + " ignore");
      }
      if (!word.isKind()
          && word != DeclarationKeyword.MISSING
          && word != DeclarationKeyword.POINT
          && !family.honours().contains(word)) {
        throw refusal(
            column,
            declared,
            word,
            "which is not offered for "
                + family.title()
                + " columns: they take "
                + Stream.of(DeclarationKeyword.values())
                    .filter(it -> family.honours().contains(it) || it.isRepeatable())
                    .map(DeclarationKeyword::toString)
                    .collect(Collectors.joining(", ")));
      }
    }
    if (column.isNumeric()) {
      checkLimits(survey, column, declared, family.rules().support());
    }
  }

  private static void checkLimits(
      Survey survey, ColumnProfile column, ColumnDeclaration declared, Support support) {
    double floor = declared.number(DeclarationKeyword.FLOOR);
    double ceiling = declared.number(DeclarationKeyword.CEILING);
    double from = declared.number(DeclarationKeyword.FROM);
    boolean positive = declared.has(DeclarationKeyword.POWER) || support == Support.NON_NEGATIVE;
    boolean cells = support == Support.COUNTS || declared.has(DeclarationKeyword.UNIT);
    if (declared.has(DeclarationKeyword.REFERENCE) && !declared.has(DeclarationKeyword.POWER)) {
      throw refusal(
          column,
          declared,
          DeclarationKeyword.REFERENCE,
          "which belongs to a power: declare one, or leave it out");
    }
    if (floor >= ceiling || from >= ceiling) {
      throw refusal(
          column,
          declared,
          DeclarationKeyword.CEILING,
          "which is not above its floor or from: correct one of them");
    }
    if (floor < from || (!cells && (floor == from || (positive && floor <= 0)))) {
      throw refusal(
          column,
          declared,
          DeclarationKeyword.FLOOR,
          "but no value can lie below that: declare point " + Words.number(floor) + " instead");
    }
    if (positive && from <= 0) {
      throw refusal(
          column,
          declared,
          DeclarationKeyword.FROM,
          "but no value can lie below that: leave it out");
    }
    if (declared.has(DeclarationKeyword.FROM) && declared.has(DeclarationKeyword.POINT)) {
      throw refusal(
          column,
          declared,
          DeclarationKeyword.FROM,
          "which is not offered together with point: keep one");
    }
    if (support == Support.COUNTS
        && Arrays.stream(declared.numbers(DeclarationKeyword.POINT))
            .anyMatch(point -> point != 0)) {
      throw refusal(
          column,
          declared,
          DeclarationKeyword.POINT,
          "but a count can have a point mass only at 0: declare a ceiling, or number");
    }
    if (support == Support.COUNTS
        && declared.has(DeclarationKeyword.POINT)
        && declared.has(DeclarationKeyword.FLOOR)) {
      throw refusal(
          column,
          declared,
          DeclarationKeyword.FLOOR,
          "which is not offered for a count with a point mass: keep one");
    }
    double[] points = declared.numbers(DeclarationKeyword.POINT);
    DoublePredicate beyond =
        cell ->
            (cell < floor || cell > ceiling)
                && Arrays.stream(points).noneMatch(point -> point == cell);
    for (double end : new double[] {column.min(), column.max()}) {
      if (column.observed() > 0 && beyond.test(end)) {
        throw refusal(
            column,
            declared,
            end < floor ? DeclarationKeyword.FLOOR : DeclarationKeyword.CEILING,
            "but row "
                + survey.find(column, cell -> cell == end).number()
                + " has "
                + end
                + ", which lies beyond it: correct the limit or the value");
      }
    }
  }

  private static BadInputException refusal(
      ColumnProfile column, ColumnDeclaration declared, DeclarationKeyword word, String complaint) {
    return Words.refusal(
        "In the option columns, '%s' has %s, %s.",
        column.name(), declared.only(word::equals), complaint);
  }
}
