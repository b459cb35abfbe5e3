package mixfit.table;

import java.math.BigDecimal;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.math.BoxCox;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Support;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** Turns a numeric column's recorded value into what the model sees, and back. For one thread. */
final class CellCoder {
  private final String name;
  private final FamilyDefinition family;
  private final Support support;
  private final double[] codes;
  private final double[] points;
  private final @Nullable BoxCox power;
  private final double halfUnit;
  private final double floor;
  private final double ceiling;
  private final double from;
  private final boolean bounded;

  /** The last cell, on the model's scale. Bounds are NaN for an exact or a missing cell. */
  double value;

  double lower;
  double upper;
  double logJacobian;

  /** The last cell's point mass, counted from 1; 0 for any other value and -1 if it is missing. */
  int point;

  CellCoder(String name, ColumnDeclaration declaration, FamilyDefinition family) {
    this.name = name;
    this.family = family;
    support = family.rules().support();
    codes = Schema.missingCodes(declaration);
    points = declaration.numbers(DeclarationKeyword.POINT);
    power = declaration.power().orElse(null);
    halfUnit =
        declaration.has(DeclarationKeyword.UNIT)
            ? declaration.number(DeclarationKeyword.UNIT) / 2
            : 0;
    floor = declaration.number(DeclarationKeyword.FLOOR);
    ceiling = declaration.number(DeclarationKeyword.CEILING);
    // A count with a point mass at 0 is a hurdle model: its other values begin at 1.
    double start = support == Support.COUNTS && points.length > 0 ? 1 : Double.NEGATIVE_INFINITY;
    from =
        declaration.has(DeclarationKeyword.FROM)
            ? declaration.number(DeclarationKeyword.FROM)
            : start;
    bounded = halfUnit > 0 || declaration.isCensored() || isTruncated();
  }

  boolean isBounded() {
    return bounded;
  }

  boolean isTruncated() {
    return Double.isFinite(from);
  }

  boolean isTransformed() {
    return power != null;
  }

  boolean hasPoints() {
    return points.length > 0;
  }

  /** Returns the point of truncation, on the model's scale. */
  double truncation() {
    return scaled(from);
  }

  /**
   * Encodes a cell into the fields.
   *
   * @param censored whether its value is only a lower bound
   * @return what is wrong with it, as the end of a sentence; null if nothing is
   */
  @Nullable String encode(double cell, boolean censored) {
    lower = Double.NaN;
    upper = Double.NaN;
    logJacobian = 0;
    boolean missing = Double.isNaN(cell) || indexOf(codes, cell) >= 0;
    point = missing ? -1 : indexOf(points, cell) + 1;
    if (point != 0) {
      // A missing cell of a truncated column is known to lie above the truncation.
      value = isTruncated() ? truncation() : Double.NaN;
      lower = value;
      upper = isTruncated() ? Double.POSITIVE_INFINITY : Double.NaN;
      return null;
    }
    double least =
        Math.max(
            from,
            cell <= floor
                ? Double.NEGATIVE_INFINITY
                : (cell >= ceiling ? ceiling : cell) - halfUnit);
    double greatest = greatest(cell, censored);
    boolean exact = isExact(cell, censored);
    if (exact) {
      value = power == null ? cell : power.apply(cell);
      logJacobian = power == null ? 0 : power.logJacobian(cell);
    } else {
      lower = scaled(least);
      upper = greatest == Double.POSITIVE_INFINITY ? greatest : scaled(greatest);
      value =
          power == null
              ? cell
              : power.apply(cell > 0 ? cell : Math.min(power.reference(), greatest / 2));
    }
    return fault(cell, censored);
  }

  /** Returns the greatest value that a cell stands for. */
  private double greatest(double cell, boolean censored) {
    return censored || cell >= ceiling
        ? Double.POSITIVE_INFINITY
        : (cell <= floor ? floor : cell) + halfUnit;
  }

  private boolean isExact(double cell, boolean censored) {
    return halfUnit == 0 && !censored && !(cell <= floor) && !(cell >= ceiling);
  }

  private @Nullable String fault(double cell, boolean censored) {
    boolean exact = isExact(cell, censored);
    double greatest = greatest(cell, censored);
    if (support.excludes(cell) || cell > family.maxValue()) {
      String what =
          cell < 0
              ? "negative"
              : cell > family.maxValue()
                  ? "above the limit of " + Words.number(family.maxValue())
                  : "not a whole number";
      return "is "
          + what
          + ", which the "
          + family.title()
          + " model cannot give: correct it, declare it missing with the option columns, or model"
          + " the column as a Gaussian number";
    }
    if (exact ? cell < from : greatest <= from) {
      return "lies below the declared from "
          + Words.number(from)
          + ": lower that, or remove the row";
    }
    if (power != null && (exact ? cell <= 0 : cell < 0 || greatest <= 0)) {
      return "has no power: declare "
          + ColumnDeclaration.quoted(name)
          + ": point "
          + Words.number(cell)
          + ", or a unit if the values are rounded, or leave the power out";
    }
    return power == null || cell <= 0 || Math.abs(power.apply(cell)) < 1e100
        ? null
        : "overflows under its power: choose one nearer to 1, or rescale the column";
  }

  /** A power has no values at or below 0, so a cell that reaches 0 takes the whole lower tail. */
  private double scaled(double x) {
    return power == null ? x : x <= 0 ? Double.NEGATIVE_INFINITY : power.apply(x);
  }

  /** Returns a draw on the model's scale, mirrored into the range of any power. */
  double reflected(double drawn) {
    return power == null ? drawn : power.reflect(drawn);
  }

  /**
   * Returns what would be recorded of a draw on the model's scale; NaN if nothing would be, as
   * below a truncation or beyond the range of a power.
   */
  double decode(double drawn, int drawnPoint, boolean noise) {
    if (drawnPoint > 0) {
      return points[drawnPoint - 1];
    }
    double x = power == null ? drawn : power.invert(drawn);
    // An exponential has no memory, so its draws begin at the truncation, however far out that is.
    x += support == Support.NON_NEGATIVE && !noise ? Math.max(0, from) : 0;
    x = support == Support.COUNTS ? Math.floor(x + 0.5) : x;
    if (x < from) {
      return Double.NaN;
    }
    if (halfUnit > 0 && Double.isFinite(x)) {
      // In decimals, so that three units of 0.1 are 0.3.
      x =
          BigDecimal.valueOf(2 * halfUnit)
              .multiply(BigDecimal.valueOf(Math.rint(x / (2 * halfUnit))))
              .doubleValue();
    }
    x = x < floor ? floor : x > ceiling ? ceiling : x;

    return Double.isFinite(x) && fault(x, false) == null ? x : Double.NaN;
  }

  private static int indexOf(double[] values, double value) {
    for (int k = 0; k < values.length; k++) {
      if (values[k] == value) {
        return k;
      }
    }
    return -1;
  }

  String name() {
    return name;
  }
}
