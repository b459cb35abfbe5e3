package mixfit.registration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Rows;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.CovarianceStructure.Tie;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.registration.model.CentreCovariances;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.RegistrationModel;
import mixfit.registration.model.SparseEStep;
import mixfit.select.Criteria;
import mixfit.select.Objective;
import mixfit.select.SearchResult;
import mixfit.select.SearchResult.Entry;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Options;
import org.jspecify.annotations.Nullable;

/**
 * Frees the weights and covariances of a map that has been found, and chooses their model. Each
 * model starts from the best fit of those nested in it.
 */
public final class CovarianceChoice {
  private static final String STAGE = "Choosing the covariance model";
  private static final ShortRun TRIAL = new ShortRun(45, 1e-2);

  private static final int ROWS_PER_PARAMETER = 2;

  private final Rows rows;
  private final PointCloud centres;
  private final RunSettings runSettings;
  private final ToDoubleFunction<Covariance> baseline;
  private final Criterion criterion;
  private final boolean freeWeights;
  private final boolean noise;
  private final Mixture found;
  private final Map<Covariance, Entry> entries = new EnumMap<>(Covariance.class);
  private final List<Fit> fits = new ArrayList<>();

  /**
   * Where one model has got to.
   *
   * @param run absent if the model was dropped after its trial
   * @param borrowers how many centres had too few rows for a covariance of their own
   */
  public record Fit(
      Covariance covariance,
      RegistrationModel model,
      Mixture mixture,
      @Nullable Run run,
      Criteria criteria,
      int borrowers) {

    /** Returns the covariances' weighted mean. */
    public CovarianceMatrix pooled() {
      return ((GaussianFactor) mixture.factor(0)).averageCovariance(mixture.weights());
    }
  }

  /** The baseline gives the log-likelihood of one cluster under a model, which NEC needs. */
  public CovarianceChoice(
      Rows rows,
      PointCloud centres,
      Mixture found,
      RunSettings runSettings,
      ToDoubleFunction<Covariance> baseline) {
    this.found = found;
    noise = found.noise() != null;
    this.rows = rows;
    this.centres = centres;
    this.runSettings = runSettings;
    this.baseline = baseline;
    criterion = runSettings.settings().get(Options.CRITERION);
    freeWeights = !runSettings.settings().get(Options.EQUAL_PROPORTIONS);
  }

  /**
   * Returns the winning fit, which has a run.
   *
   * @throws CollapseException if no model can be fitted
   */
  public Fit choose() {
    Covariance asked = runSettings.settings().get(Options.COVARIANCE);
    List<Covariance> models =
        Arrays.stream(Covariance.values())
            .filter(
                model ->
                    CovarianceStructure.spells(model)
                        && (asked == Covariance.AUTO || model == asked))
            .sorted(Comparator.comparing(model -> !CovarianceStructure.of(model).isShared()))
            .toList();
    for (Covariance model : models) {
      runSettings.progress().report(STAGE, entries.size(), models.size());
      try {
        requireWorthTrying(model);
        record(fit(model, startOf(model)));
      } catch (CollapseException failure) {
        entries.put(
            model,
            Entry.failed(
                CovarianceStructure.of(model),
                centres.size(),
                parameters(model),
                failure.reason()));
      }
    }
    runSettings.progress().report(STAGE, models.size(), models.size());
    if (fits.isEmpty()) {
      throw new CollapseException(String.valueOf(entries().get(0).reason()));
    }
    return best();
  }

  /** Returns what became of each model. */
  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  private Fit best() {
    return fits.stream()
        .filter(fit -> fit.run() != null)
        .min(Comparator.comparingDouble(fit -> fit.criteria().get(criterion)))
        .orElseThrow();
  }

  private void requireWorthTrying(Covariance model) {
    if (fits.isEmpty()) {
      return;
    }
    CovarianceStructure structure = CovarianceStructure.of(model);
    long spare =
        Math.max(rows.summary().rows(), (long) rows.summary().weight()) - centres.dimension() - 1;
    if (ROWS_PER_PARAMETER * structure.parameters(centres.size(), centres.dimension()) > spare) {
      throw new CollapseException("there are too few rows for its covariances");
    }
    Fit best = best();
    if (best.model().covariances().isExact(best.pooled())) {
      throw new CollapseException("a simpler model already fits exactly");
    }
    if (!structure.isShared() && best.model().covariances().isFlat(best.pooled())) {
      throw new CollapseException("the rows have no spread about their centres in some direction");
    }
  }

  private Mixture startOf(Covariance model) {
    CovarianceStructure structure = CovarianceStructure.of(model);
    Mixture start = found;
    RegistrationModel plain = model(CentreCovariances.of(model, rows.summary()));
    double highest = new EmMap(rows, plain).eStep(found).logLikelihood();
    for (Fit fit : fits) {
      if (CovarianceStructure.of(fit.covariance()).isNestedIn(structure)
          && fit.criteria().logLikelihood() > highest) {
        highest = fit.criteria().logLikelihood();
        start = fit.mixture();
      }
    }
    return start;
  }

  /**
   * Fits with pseudo-rows for the centres that have too few rows, and for all centres if that fit
   * degenerates.
   */
  private Fit fit(Covariance model, Mixture start) {
    CentreCovariances covariances = CentreCovariances.of(model, rows.summary());
    CovarianceStructure structure = CovarianceStructure.of(model);
    if (structure.isShared() || RunSettings.appliesStart(runSettings.settings())) {
      return fit(model, model(covariances), start, 0);
    }
    boolean volumeAlone =
        structure.shape() != Tie.VARIABLE && structure.orientation() != Tie.VARIABLE;
    double needed = volumeAlone ? 2 : centres.dimension() + 1;
    double[] counts = new EmMap(rows, model(covariances)).eStep(start).statistics().counts();
    double[] pseudoCounts = new double[centres.size()];
    Arrays.setAll(pseudoCounts, a -> counts[a] < 2 * needed ? centres.dimension() + 2 : 0);
    try {
      Fit fit = fitWith(pseudoCounts, model, covariances, start);
      if (IntStream.range(0, pseudoCounts.length)
          .allMatch(a -> pseudoCounts[a] > 0 || isDetermined(fit, a, needed))) {
        return fit;
      }
    } catch (CollapseException collapsed) {
      return fitAllRegularised(model, covariances, start);
    }
    return fitAllRegularised(model, covariances, start);
  }

  private boolean isDetermined(Fit fit, int centre, double needed) {
    CovarianceMatrix covariance = ((GaussianFactor) fit.mixture().factor(0)).covariance(centre);
    return fit.mixture().weights()[centre] * rows.summary().weight() >= needed
        && !fit.model().covariances().isFlat(covariance);
  }

  private Fit fitAllRegularised(Covariance model, CentreCovariances covariances, Mixture start) {
    double[] pseudoCounts = new double[centres.size()];
    Arrays.fill(pseudoCounts, centres.dimension() + 2);
    return fitWith(pseudoCounts, model, covariances, start);
  }

  private Fit fitWith(
      double[] pseudoCounts, Covariance model, CentreCovariances covariances, Mixture start) {
    CovarianceMatrix pooled = ((GaussianFactor) start.factor(0)).averageCovariance(start.weights());
    int borrowers = (int) Arrays.stream(pseudoCounts).filter(loan -> loan > 0).count();
    return fit(model, model(covariances.withPseudoRows(pseudoCounts, pooled)), start, borrowers);
  }

  private Fit fit(Covariance covariance, RegistrationModel model, Mixture start, int borrowers) {
    Mixture from = start;
    if (!fits.isEmpty()) {
      EmMap em = new EmMap(rows, model);
      Iterate first = em.emStep(em.eStep(start));
      double lag = lag(criteria(covariance, first.mixture()));
      from = TRIAL.climb(em, first, first.objective() + lag / 2).point().mixture();
      Criteria reached = criteria(covariance, from);
      if (lag(reached) > 0) {
        return new Fit(covariance, model, from, null, reached, borrowers);
      }
    }
    Run run = Algorithms.run(rows, model, from, runSettings.quiet());
    Mixture end = run.point().mixture();
    return new Fit(covariance, model, end, run, criteria(covariance, end), borrowers);
  }

  /**
   * Returns a fit's criterion less the best and a decisive margin. NEC is on another scale, so no
   * fit lags under it.
   */
  private double lag(Criteria criteria) {
    return criterion == Criterion.NEC
        ? Double.NEGATIVE_INFINITY
        : criteria.get(criterion) - best().criteria().get(criterion) - Objective.DECISIVE;
  }

  private void record(Fit fit) {
    fits.add(fit);
    String reason = fit.run() == null ? "it was too far behind to be worth finishing" : null;
    if (fit.borrowers() > 0) {
      reason = fit.borrowers() + " of the centres borrowed from the common covariance";
    }
    entries.put(
        fit.covariance(),
        new Entry(
            CovarianceStructure.of(fit.covariance()),
            centres.size(),
            fit.criteria().parameters(),
            fit.mixture(),
            fit.criteria(),
            Double.NaN,
            fit.run() != null ? SearchResult.Outcome.FITTED : SearchResult.Outcome.DROPPED,
            fit.borrowers() > 0,
            reason));
  }

  private RegistrationModel model(CentreCovariances covariances) {
    return new RegistrationModel(
        centres,
        runSettings.settings().get(Options.TRANSFORM),
        covariances,
        freeWeights,
        rows.summary());
  }

  private Criteria criteria(Covariance model, Mixture mixture) {
    return Criteria.of(
        SparseEStep.entropy(rows, mixture),
        parameters(model),
        rows.summary().weight(),
        centres.size(),
        baseline.applyAsDouble(model));
  }

  private long parameters(Covariance model) {
    return RegistrationModel.freedom(
            runSettings.settings().get(Options.TRANSFORM), centres.dimension())
        + CovarianceStructure.of(model).parameters(centres.size(), centres.dimension())
        + (freeWeights ? centres.size() - 1 : 0)
        + (noise ? 2 : 0);
  }
}
