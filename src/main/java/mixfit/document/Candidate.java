package mixfit.document;

import java.util.Objects;
import mixfit.settings.Criterion;
import org.jspecify.annotations.Nullable;

/**
 * One candidate of the search. A failed candidate has a reason and no figures.
 *
 * @param covariance absent for a family with no covariance models
 * @param status {@link #FITTED}, {@link #DROPPED}, {@link #PASSED_OVER} or {@link #FAILED}
 * @param regularised whether the candidate had no sound maximum and was refitted under a prior
 * @param score the figure by which it was ranked, where that is not the criterion itself
 * @param reason why the candidate failed, was dropped, passed over or regularised
 */
public record Candidate(
    @Nullable String covariance,
    int clusters,
    String status,
    boolean regularised,
    long parameters,
    @Nullable Double logLikelihood,
    @Nullable Double bic,
    @Nullable Double icl,
    @Nullable Double aic,
    @Nullable Double aic3,
    @Nullable Double nec,
    @Nullable Double sabic,
    @Nullable Double caic,
    @Nullable Double score,
    @Nullable String reason) {

  /** The candidate was run to the end. */
  public static final String FITTED = "fitted";

  /** The candidate could not win and was left early; its figures are the best that it reached. */
  public static final String DROPPED = "dropped";

  /** The candidate's ranking is better than the winner's, but by too little to be trusted. */
  public static final String PASSED_OVER = "passed over";

  /** The candidate has no fit. */
  public static final String FAILED = "failed";

  /** Works out the status where a file omits it. */
  public Candidate {
    status = Objects.requireNonNullElse(status, logLikelihood == null ? FAILED : FITTED);
  }

  /** Returns a criterion's value, or NaN if the candidate has none. */
  public double value(Criterion wanted) {
    Double value =
        switch (wanted) {
          case BIC -> bic;
          case ICL -> icl;
          case AIC -> aic;
          case AIC3 -> aic3;
          case NEC -> nec;
          case SABIC -> sabic;
          case CAIC -> caic;
        };
    return value == null ? Double.NaN : value;
  }
}
