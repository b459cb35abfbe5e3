package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.document.Candidate;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.document.TracePoint;
import mixfit.family.noise.UniformNoise;
import mixfit.kernel.Kernel;
import mixfit.mixture.Mixture;
import mixfit.scoring.MixtureCodec;
import mixfit.select.Criteria;
import mixfit.select.SearchResult.Entry;
import mixfit.settings.Criterion;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** Turns the figures of a run and of a search into a document's records. */
public final class DocumentRecords {
  private static final int TRACED_COMPONENTS = 9;

  private DocumentRecords() {}

  private static @Nullable Double ifFinite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Returns what a run warns of, its ending first. */
  public static List<Warning> warnings(Run run) {
    List<Warning> warnings = new ArrayList<>(run.warnings());
    Optional.ofNullable(run.ending().warning()).ifPresent(warning -> warnings.add(0, warning));
    return warnings;
  }

  public static FitSummary summary(
      Run run, Criteria criteria, Settings settings, Prior prior, @Nullable Double logSigma0) {
    double entropy = criteria.entropies().entropy();
    return new FitSummary(
        criteria.logLikelihood(),
        criteria.rows(),
        criteria.parameters(),
        criteria.get(Criterion.BIC),
        criteria.get(Criterion.ICL),
        criteria.get(Criterion.AIC),
        criteria.get(Criterion.AIC3),
        ifFinite(criteria.nec()),
        settings.get(Options.CRITERION).name(),
        settings.get(Options.ALGORITHM).name(),
        run.iterations(),
        run.passes(),
        run.ending().converged(),
        run.ending().reason(),
        ifFinite(run.ending().rate()),
        criteria.logLikelihood() - entropy,
        entropy,
        ifFinite(run.lowerBound()),
        prior.name(),
        logSigma0,
        settings.get(Options.SEED),
        Kernel.description());
  }

  public static Candidate candidate(Entry entry) {
    Criteria criteria = entry.criteria();
    String status = entry.finished() ? Candidate.FITTED : Candidate.DROPPED;
    return new Candidate(
        entry.specification().name(),
        entry.components(),
        criteria == null ? Candidate.FAILED : status,
        entry.regularised(),
        entry.parameters(),
        criteria == null ? null : criteria.logLikelihood(),
        value(criteria, Criterion.BIC),
        value(criteria, Criterion.ICL),
        value(criteria, Criterion.AIC),
        value(criteria, Criterion.AIC3),
        value(criteria, Criterion.NEC),
        entry.reason());
  }

  private static @Nullable Double value(@Nullable Criteria criteria, Criterion criterion) {
    return criteria == null ? null : ifFinite(criteria.get(criterion));
  }

  public static ModelDocument.@Nullable Noise noise(Mixture mixture, double[] origin) {
    if (!(mixture.noise() instanceof UniformNoise box)) {
      return null;
    }
    return new ModelDocument.Noise(
        mixture.noiseWeight(),
        MixtureCodec.shifted(box.lower(), 1, origin),
        MixtureCodec.shifted(box.upper(), 1, origin),
        null);
  }

  /** Returns a trace with its components in the document's order. */
  public static List<TracePoint> trace(Trace trace, int[] order, double[] origin) {
    int min = trace.entries().stream().mapToInt(it -> it.weights().length).min().orElse(0);
    int[] shown = Arrays.stream(order).filter(g -> g < min).limit(TRACED_COMPONENTS).toArray();
    return trace.entries().stream().map(entry -> point(entry, shown, origin)).toList();
  }

  private static TracePoint point(Trace.Entry entry, int[] shown, double[] origin) {
    return new TracePoint(
        entry.iteration(),
        entry.logLikelihood(),
        Arrays.stream(shown).mapToDouble(g -> entry.weights()[g]).toArray(),
        Arrays.stream(shown)
            .mapToObj(g -> MixtureCodec.shifted(entry.means()[g], 1, origin))
            .toArray(double[][]::new),
        Arrays.stream(shown).mapToObj(g -> entry.deviations()[g]).toArray(double[][]::new),
        ifFinite(entry.logLikelihoodChange()),
        ifFinite(entry.parameterChange()),
        ifFinite(entry.gradient()),
        ifFinite(entry.aitkenChange()),
        ifFinite(entry.aitkenRatio()),
        ifFinite(entry.aitkenLimit()));
  }
}
