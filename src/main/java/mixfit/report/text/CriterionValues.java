package mixfit.report.text;

import java.util.stream.Stream;
import mixfit.document.Candidate;
import mixfit.document.FitSummary;
import mixfit.settings.Criterion;
import org.jspecify.annotations.Nullable;

/** Reads and prints a criterion's value. A new criterion does not compile until it is here. */
final class CriterionValues {
  private CriterionValues() {}

  /** Returns the criterion that chose, or BIC where a hand-written file names none of ours. */
  static Criterion chosenBy(@Nullable FitSummary fit) {
    return Stream.of(Criterion.values())
        .filter(criterion -> fit != null && criterion.name().equals(fit.criterion()))
        .findAny()
        .orElse(Criterion.BIC);
  }

  /** Returns the winner's value, or NaN if it has none. */
  static double of(FitSummary fit, Criterion criterion) {
    return switch (criterion) {
      case BIC -> fit.bic();
      case ICL -> fit.icl();
      case AIC -> fit.aic();
      case AIC3 -> fit.aic3();
      case NEC -> orNaN(fit.nec());
    };
  }

  /** Returns a candidate's value, or NaN if it has none. */
  static double of(Candidate candidate, Criterion criterion) {
    return switch (criterion) {
      case BIC -> orNaN(candidate.bic());
      case ICL -> orNaN(candidate.icl());
      case AIC -> orNaN(candidate.aic());
      case AIC3 -> orNaN(candidate.aic3());
      case NEC -> orNaN(candidate.nec());
    };
  }

  /** NEC is a ratio, often near 0; the others are on the scale of −2 ln L. */
  static String format(double value, Criterion criterion) {
    return criterion == Criterion.NEC ? Numbers.proportion(value) : Numbers.fixed(value, 2);
  }

  private static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }
}
