package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.data.DeclarationKeyword;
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
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.warning.DataWarning;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** Turns the figures of a run and of a search into a document's records. */
final class DocumentRecords {

  /** What the plots of a trace can show; more would swell every saved model. */
  private static final int TRACED_COMPONENTS = 9;

  private static final int TRACED_COLUMNS = 3;

  private DocumentRecords() {}

  private static @Nullable Double ifFinite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Returns what a run warns of, its ending first. */
  static List<Warning> warnings(Run run) {
    List<Warning> warnings = new ArrayList<>(run.warnings());
    Optional.ofNullable(run.ending().warning()).ifPresent(warning -> warnings.add(0, warning));
    return warnings;
  }

  static FitSummary summary(
      Run run,
      Criteria criteria,
      Settings settings,
      Prior prior,
      @Nullable Double logSigma0,
      @Nullable Double gradientBound) {
    double entropy = criteria.entropies().entropy();
    int components = run.point().mixture().componentCount();
    return new FitSummary(
        criteria.logLikelihood(),
        criteria.rows(),
        criteria.parameters(),
        criteria.get(Criterion.BIC),
        criteria.get(Criterion.ICL),
        criteria.get(Criterion.AIC),
        criteria.get(Criterion.AIC3),
        ifFinite(criteria.nec()),
        criteria.get(Criterion.SABIC),
        criteria.get(Criterion.CAIC),
        components == 1 ? null : 1 - entropy / (criteria.rows() * Math.log(components)),
        gradientBound,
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

  static Candidate candidate(Entry entry) {
    Criteria criteria = entry.criteria();
    String status =
        switch (entry.outcome()) {
          case FITTED -> Candidate.FITTED;
          case DROPPED -> Candidate.DROPPED;
          case PASSED_OVER -> Candidate.PASSED_OVER;
          case FAILED -> Candidate.FAILED;
        };
    return new Candidate(
        entry.specification().name(),
        entry.components(),
        status,
        entry.regularised(),
        entry.parameters(),
        criteria == null ? null : criteria.logLikelihood(),
        value(criteria, Criterion.BIC),
        value(criteria, Criterion.ICL),
        value(criteria, Criterion.AIC),
        value(criteria, Criterion.AIC3),
        value(criteria, Criterion.NEC),
        value(criteria, Criterion.SABIC),
        value(criteria, Criterion.CAIC),
        ifFinite(entry.score()),
        entry.reason());
  }

  private static @Nullable Double value(@Nullable Criteria criteria, Criterion criterion) {
    return criteria == null ? null : ifFinite(criteria.get(criterion));
  }

  static ModelDocument.@Nullable Noise noise(Mixture mixture, double[] origin) {
    if (!(mixture.noise() instanceof UniformNoise box)) {
      return null;
    }
    return new ModelDocument.Noise(
        mixture.noiseWeight(),
        MixtureCodec.shifted(box.lower(), 1, origin),
        MixtureCodec.shifted(box.upper(), 1, origin),
        null);
  }

  /**
   * Returns a trace with its components in the document's order.
   *
   * @param relevant the numeric column that separates the clusters best, or -1
   */
  static List<TracePoint> trace(
      List<Trace.Entry> entries, int[] order, double[] origin, int relevant) {
    int min = entries.stream().mapToInt(it -> it.weights().length).min().orElse(0);
    int[] shown = Arrays.stream(order).filter(g -> g < min).limit(TRACED_COMPONENTS).toArray();
    return entries.stream().map(entry -> point(entry, shown, origin, relevant)).toList();
  }

  private static double[] leading(double[] values) {
    return Arrays.copyOf(values, Math.min(values.length, TRACED_COLUMNS));
  }

  private static TracePoint point(Trace.Entry entry, int[] shown, double[] origin, int relevant) {
    int[] further =
        relevant >= TRACED_COLUMNS && relevant < entry.means()[0].length ? shown : new int[0];
    return new TracePoint(
        entry.iteration(),
        entry.logLikelihood(),
        Arrays.stream(shown).mapToDouble(g -> entry.weights()[g]).toArray(),
        Arrays.stream(shown)
            .mapToObj(g -> MixtureCodec.shifted(leading(entry.means()[g]), 1, origin))
            .toArray(double[][]::new),
        Arrays.stream(shown).mapToObj(g -> leading(entry.deviations()[g])).toArray(double[][]::new),
        Arrays.stream(further)
            .mapToDouble(g -> entry.means()[g][relevant] + origin[relevant])
            .toArray(),
        Arrays.stream(further).mapToDouble(g -> entry.deviations()[g][relevant]).toArray(),
        ifFinite(entry.logLikelihoodChange()),
        ifFinite(entry.parameterChange()),
        ifFinite(entry.gradient()),
        ifFinite(entry.aitkenChange()),
        ifFinite(entry.aitkenRatio()),
        ifFinite(entry.aitkenLimit()));
  }

  static List<ModelDocument.NominalAttribute> nominal(Schema schema) {
    return schema.nominalColumns().stream()
        .map(it -> new ModelDocument.NominalAttribute(it.name(), it.levels()))
        .toList();
  }

  /** Returns the columns that screening set aside, and those that are declared ignore. */
  static List<String> setAside(List<Warning> warnings, Declarations declared) {
    Stream<String> ignored =
        declared.names().stream()
            .filter(name -> declared.of(name).kind() == DeclarationKeyword.IGNORE);
    return Stream.concat(
            warnings.stream()
                .flatMap(
                    it ->
                        it instanceof DataWarning.SetAside aside
                            ? aside.columns().stream()
                            : Stream.empty()),
            ignored)
        .toList();
  }
}
