package mixfit.select;

import java.util.Optional;
import mixfit.data.Dataset;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Regularisation;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a run maximises, how its fit is scored, and what makes that unsound.
 *
 * @param findsGroups whether the aim is the groups, and not the classical model's optimum
 * @param standIn under which a start is run again if it finds no sound maximum under this one
 */
public record Objective(
    Regime regime,
    Regularisation prior,
    Criterion criterion,
    boolean findsGroups,
    @Nullable Objective standIn) {
  /** On the scale of a deviance, a difference below this is no evidence (Kass and Raftery 1995). */
  public static final double NO_EVIDENCE = 2;

  /** On the same scale, a difference above this is very strong evidence. */
  public static final double DECISIVE = 10;

  /** Log-likelihoods this close are of the same maximum: short runs stop about so far from it. */
  static final double SAME_MAXIMUM = 0.05;

  /** NEC runs from 0 to 1, and a twentieth of that is taken for decisive. */
  private static final double NEC_TO_DEVIANCE = 20 * DECISIVE;

  /** A unit above this fraction of its column's deviation bounds a component as well as a prior. */
  private static final double COARSE = 0.05;

  /** Who chose the prior, which decides how far a maximum is trusted. */
  public enum Regime {
    /** The analyst named a prior that bounds the likelihood, so every maximum is sound. */
    NAMED_PRIOR,
    /** The analyst asked for none. A spurious maximum wins only if there is nothing else. */
    NO_PRIOR,
    /** The search chose it, and so also guards against groups that few rows show by chance. */
    GUARDED,
    /** It stands in for maximum likelihood where that has no sound maximum. */
    REGULARISED
  }

  /**
   * Returns the objective that the settings ask for.
   *
   * @param max the most components that are tried
   */
  public static Objective of(Settings settings, ProductFamily family, Dataset data, int max) {
    Criterion criterion = settings.get(Options.CRITERION);
    boolean groups = settings.family() == Family.AUTO;
    Prior asked = settings.get(Options.PRIOR);
    Optional<Double> logSigma0 = settings.find(Options.SIGMA0).map(Math::log);
    Objective plain = new Objective(Regime.NO_PRIOR, Regularisation.NONE, criterion, groups, null);
    if (asked == Prior.FRALEY_RAFTERY) {
      return plain.under(Regularisation.FRALEY_RAFTERY);
    }
    if (asked == Prior.SIGMA0 || logSigma0.isPresent()) {
      return plain.under(Regularisation.sigma0(logSigma0.orElse(defaultLogSigma0(family))));
    }
    if (asked == Prior.NONE) {
      return plain.with(Regime.NO_PRIOR, Regularisation.NONE, null);
    }
    return groups
        ? plain.with(Regime.GUARDED, Regularisation.SHRINKAGE, null)
        : plain.with(
            Regime.GUARDED,
            Regularisation.NONE,
            plain.with(Regime.REGULARISED, standInPrior(family, data, max), null));
  }

  /** Returns ln σ0 of the scale matrix that is a tenth of the data's covariance. */
  public static double defaultLogSigma0(ProductFamily family) {
    return family.logGeneralisedVariance()
        + family.members().get(Math.max(0, family.scaledFactor())).recorded().size()
            * Math.log(0.1);
  }

  /**
   * Each value stands for its cell. Unless all are coarse, Fraley and Raftery's prior is added,
   * with one scale for the whole search, or a group on tied values would gain from components added
   * anywhere. It is the middle of the default range at least, so that -N gives the fit that a
   * search gives.
   */
  private static Regularisation standInPrior(ProductFamily family, Dataset data, int max) {
    int middle = (1 + Options.MAX_CLUSTERS.defaultValue().orElseThrow()) / 2;
    ProductFamily.Member searched = ProductFamily.searched(family.members());
    boolean coarse = true;
    for (int j = 0; j < searched.recorded().size(); j++) {
      double deviation = Math.sqrt(data.summary().variance(searched.columns().numeric()[j]));
      coarse &= searched.recorded().get(j).unit() > COARSE * deviation;
    }
    return (coarse ? Regularisation.NONE : Regularisation.fraleyRaftery(Math.max(middle, max / 2)))
        .withRounding();
  }

  /** Returns this objective under a named prior. */
  public Objective under(Regularisation named) {
    return with(Regime.NAMED_PRIOR, named, null);
  }

  /** Groups are sought by the probability of the recorded cells, which compares kinds of column. */
  private Objective with(
      Regime other, Regularisation otherPrior, @Nullable Objective otherStandIn) {
    return new Objective(
        other,
        findsGroups ? otherPrior.withRounding() : otherPrior,
        criterion,
        findsGroups,
        otherStandIn);
  }

  boolean isRegularised() {
    return regime == Regime.REGULARISED;
  }

  /**
   * Returns what the ranking charges for m parameters in G components: m·c for the criterion's c,
   * and 2G more in a search for groups, so that a further one must bring some evidence.
   */
  double penalty(long parameters, int components, double rows) {
    return parameters * Criteria.penaltyPerParameter(criterion, rows) + evidence(components);
  }

  private double evidence(int components) {
    return findsGroups && criterion != Criterion.NEC ? NO_EVIDENCE * components : 0;
  }

  /** Returns the figure by which a fit is ranked; lower is better. */
  double score(Criteria criteria, int components) {
    return criteria.get(criterion) + evidence(components);
  }

  /** Returns whether a score needs the responsibilities, which cost a pass. */
  boolean needsEntropy() {
    return criterion == Criterion.ICL || criterion == Criterion.NEC;
  }

  /** Returns how far one score lies behind another, on the scale of a deviance. */
  public double lag(double score, double best) {
    return (score - best) * (criterion == Criterion.NEC ? NEC_TO_DEVIANCE : 1);
  }

  /** Returns the log-likelihood below which a fit with this penalty lies decisively behind. */
  double worthwhile(double penalty, double best) {
    return criterion == Criterion.NEC ? Double.NEGATIVE_INFINITY : (penalty - best - DECISIVE) / 2;
  }
}
