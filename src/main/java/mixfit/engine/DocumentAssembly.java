package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.analysis.ClusterMoments;
import mixfit.analysis.ColumnRelevance;
import mixfit.data.Dataset;
import mixfit.document.Gradient;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.family.gaussian.covariance.LowRankStructure;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.scoring.MixtureCodec;
import mixfit.select.Criteria;
import mixfit.select.SearchResult;
import mixfit.settings.Family;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** Gathers the parts of a model document, for a clustering, a classifier or a registration. */
public final class DocumentAssembly {
  private final Settings settings;
  private final Schema schema;
  private final Declarations declared;
  private final Specification specification;
  private final Mixture mixture;
  private final List<Warning> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Object> sections = new LinkedHashMap<>();
  private List<SearchResult.Entry> candidates = List.of();
  private List<Trace.Entry> approach = List.of();
  private int[] order = {};
  private @Nullable Run run;
  private @Nullable Criteria criteria;
  private Prior prior = Prior.NONE;
  private @Nullable Double logSigma0;
  private @Nullable Double gradientBound;
  private ModelDocument.@Nullable Registration transform;
  private boolean merged;

  /** The numeric column that separates the clusters best, or -1. */
  private int relevant = -1;

  /**
   * Takes the plain density about the schema's origin, with its components in the order to write.
   */
  public DocumentAssembly(
      Settings settings,
      Schema schema,
      Declarations declared,
      Specification specification,
      Mixture mixture) {
    this.settings = settings;
    this.schema = schema;
    this.declared = declared;
    this.specification = specification;
    this.mixture = mixture;
  }

  /**
   * Adds the run that is reported.
   *
   * @param traced the run's number of each component to write; none to leave out its trace and
   *     warnings
   */
  public DocumentAssembly run(Run reported, Criteria figures, int[] traced) {
    run = reported;
    criteria = figures;
    order = traced;
    return traced.length == 0 ? this : warnings(DocumentRecords.warnings(reported));
  }

  public DocumentAssembly prior(Prior used, @Nullable Double logScale) {
    prior = used;
    logSigma0 = logScale;
    return this;
  }

  /**
   * Describes the clusters, given their components, and ranks the columns that set them apart.
   *
   * @param warn whether to warn if one column alone does
   */
  public DocumentAssembly clusters(Dataset data, List<List<Integer>> clusters, boolean warn) {
    ColumnRelevance relevance = new ColumnRelevance(data, mixture, clusters, schema);
    merged = clusters.size() < mixture.size();
    relevant =
        relevance.ranking().stream()
            .mapToInt(it -> schema.numericNames().indexOf(it.attribute()))
            .filter(j -> j >= 0)
            .findFirst()
            .orElse(-1);
    relevance.warning().filter(it -> warn).ifPresent(warnings::add);
    return section(SectionType.CLUSTERS, ClusterMoments.describe(data, mixture, clusters, schema))
        .section(SectionType.RELEVANCE, relevance.ranking());
  }

  public DocumentAssembly candidates(List<SearchResult.Entry> entries) {
    candidates = entries;
    return this;
  }

  DocumentAssembly approach(List<Trace.Entry> entries) {
    approach = entries;
    return this;
  }

  void gradient(Gradient function) {
    gradientBound = Math.max(0, Arrays.stream(function.values()).max().orElseThrow());
    section(SectionType.GRADIENT, function);
  }

  public DocumentAssembly transform(ModelDocument.Registration map) {
    transform = map;
    return this;
  }

  public DocumentAssembly warnings(List<? extends Warning> more) {
    warnings.addAll(more);
    return this;
  }

  public DocumentAssembly notes(List<String> more) {
    notes.addAll(more);
    return this;
  }

  public <T> DocumentAssembly section(SectionType<T> type, T content) {
    sections.put(type.name(), content);
    return this;
  }

  /** Returns the document, in the data's units and in the oldest format that can express it. */
  public ModelDocument build() {
    Run reported = Objects.requireNonNull(run);
    double[] origin = schema.origin();
    if (!approach.isEmpty()) {
      section(SectionType.APPROACH, DocumentRecords.trace(approach, order, origin, relevant));
    }
    boolean classical =
        settings.family() != Family.AUTO && !merged && !(specification instanceof LowRankStructure);
    return new ModelDocument(
        Math.max(ModelDocument.formatOf(schema), classical ? 1 : 2),
        ModelDocument.nameOf(settings.family()),
        specification.name(),
        schema.numericNames(),
        DocumentRecords.nominal(schema),
        DocumentRecords.setAside(transform == null ? warnings : List.of(), declared),
        declared.isEmpty() ? null : declared.toString(),
        MixtureCodec.write(mixture, schema.members(), origin),
        DocumentRecords.noise(mixture, origin),
        transform,
        DocumentRecords.summary(
            reported, Objects.requireNonNull(criteria), settings, prior, logSigma0, gradientBound),
        candidates.stream().map(DocumentRecords::candidate).toList(),
        Warning.texts(warnings),
        List.copyOf(notes),
        settings.toArguments(),
        sections,
        order.length == 0
            ? List.of()
            : DocumentRecords.trace(reported.trace().entries(), order, origin, relevant));
  }
}
