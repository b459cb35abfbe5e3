package mixfit.warning;

/** Why an analysis of a fit is absent or rough. */
public sealed interface AnalysisWarning extends Warning {
  /** The observed information is too large to invert. */
  record TooManyParameters(long parameters, int limit) implements AnalysisWarning {
    @Override
    public String text() {
      return Words.format(
          "There are no standard errors, because the model has %d free parameters and the limit is"
              + " %d: use fewer attributes, fewer clusters or a simpler covariance model.",
          parameters, limit);
    }
  }

  /** The observed information is not positive definite, at an applied start or at a fit. */
  record NoMaximum(boolean applied) implements AnalysisWarning {
    @Override
    public String text() {
      return "There are no standard errors, because "
          + (applied
              ? "the start that was applied is not known to be a maximum of its model: leave"
                  + " -max-iterations at its default."
              : "the log-likelihood does not fall in every direction from this fit: use fewer"
                  + " clusters or a simpler model, and let -algorithm EM run under -stop AUTO.");
    }
  }

  /** The model has no coordinates in which to take the information. */
  record NoCoordinates() implements AnalysisWarning {
    @Override
    public String text() {
      return "There are no standard errors for a factor covariance or with common columns: choose a"
          + " covariance of three letters, and declare those columns number.";
    }
  }

  /** The fit lies this many standard errors from a maximum. */
  record RoughErrors(double distance) implements AnalysisWarning {
    @Override
    public String text() {
      return Words.format(
          "The standard errors are rough: they hold at a maximum of the likelihood, and this fit"
              + " lies about %.1f standard errors from one. Let -algorithm EM run under -stop AUTO"
              + " to reach it.",
          distance);
    }
  }
}
