package weka.clusterers;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.engine.Engine;
import mixfit.host.Assignments;
import mixfit.host.Origin;
import mixfit.host.Outputs;
import mixfit.host.Reports;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.settings.Settings;
import mixfit.table.LeftOutCell;
import mixfit.table.Table;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.clusterers.mixture.Commands;
import weka.clusterers.mixture.ExplorerStatus;
import weka.clusterers.mixture.InstanceScorer;
import weka.clusterers.mixture.InstancesTable;
import weka.clusterers.mixture.Refits;
import weka.clusterers.mixture.SavedDocument;
import weka.clusterers.mixture.WholeData;
import weka.core.AdditionalMeasureProducer;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.TechnicalInformationHandler;
import weka.core.WeightedInstancesHandler;

/**
 * Internal: fitting, scoring and saving for every mixture clusterer. Scoring is thread-safe. A
 * saved model holds the option texts, the training header and the model's JSON, and no class of the
 * core.
 */
public abstract class AbstractMixture extends AbstractMixtureOptions
    implements AdditionalMeasureProducer, TechnicalInformationHandler, WeightedInstancesHandler {
  private static final long serialVersionUID = 1L;

  private static final List<String> MEASURES =
      List.of("measureBIC", "measureICL", "measureNumComponents");

  private @Nullable Instances header;
  private transient @Nullable Origin origin;
  private transient volatile @Nullable InstanceScorer fitted;

  /** The warnings of the last fit's failed extras. They belong to the run, and are not saved. */
  private transient @Nullable String failed;

  AbstractMixture() {}

  /** Says where the rows of the fits to come were read. */
  final void setOrigin(Origin known) {
    origin = known;
  }

  final Origin origin() {
    return Objects.requireNonNullElse(origin, Origin.UNKNOWN);
  }

  /** Fits the model. A family with inputs of its own overrides this. */
  ModelDocument fit(Table table, Settings settings, Progress progress) throws Exception {
    return Engine.fit(table, settings, progress);
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = new Capabilities(this);
    capabilities.enable(Capability.NO_CLASS);
    capabilities.enable(Capability.NUMERIC_ATTRIBUTES);
    capabilities.enable(Capability.DATE_ATTRIBUTES);
    capabilities.enable(Capability.NOMINAL_ATTRIBUTES);
    capabilities.enable(Capability.STRING_ATTRIBUTES);
    capabilities.enable(Capability.MISSING_VALUES);
    return capabilities;
  }

  @Override
  public void buildClusterer(@Nullable Instances data) throws Exception {
    // The command line of a wrapper prints a loader's failure, and then carries on with null.
    if (data == null) {
      throw new BadInputException(
          "Weka could not read the rows: correct the line that its message above names.");
    }
    ExplorerStatus.around(getDebug(), status -> buildClusterer(data, status));
  }

  /** Internal: fits, and reports progress to the caller. */
  public void buildClusterer(Instances data, Progress progress) throws Exception {
    fitted = null;
    failed = null;
    Settings settings = settings();
    settings.check();
    Outputs outputs = Outputs.checked(settings, origin().files());
    Table table = new InstancesTable(data);
    if (data.isEmpty()) {
      throw new BadInputException("There are no rows to train on: load a table that has some.");
    }
    getCapabilities().testWithFail(data);
    WholeData whole = WholeData.of(data);
    outputs.requireNotLoaded(whole::rows);
    Origin known = origin().provenance() == null ? origin().with(whole.provenance()) : origin();
    try {
      ModelDocument document = known.addTo(fit(table, settings, progress));
      Instances structure = data.stringFreeStructure();
      header = structure;
      fitted = new InstanceScorer(document, structure);
      if (!Refits.IN_WEKA.record(settings)) {
        outputs.write(document, table, this::warnOfFailure);
        outputs
            .writeRows(
                document,
                whole::rows,
                rows -> progress.report(Assignments.STAGE, (int) rows, data.size()),
                this::warnOfFailure)
            .warnings()
            .forEach(warning -> ExplorerStatus.tell(warning, true));
      }
    } catch (CancellationException stopped) {
      throw ExplorerStatus.interruption(stopped);
    }
  }

  private void warnOfFailure(String warning) {
    failed = Objects.requireNonNullElse(failed, "") + "\n" + warning + "\n";
    Commands.warnOfFailure(warning);
  }

  /** Internal: returns the fitted model, if there is one. */
  public Optional<ModelDocument> document() {
    return Optional.ofNullable(fitted).map(InstanceScorer::document);
  }

  /** Returns a row's cells that the model cannot use. The caller then gives the account of them. */
  final List<LeftOutCell> leftOut(Instance row) {
    return fitted().leftOut(row);
  }

  /** Returns the number of components, and one more, the last, if there is noise. */
  @Override
  public int numberOfClusters() {
    return fitted().scorer().clusters();
  }

  @Override
  public double[] clusterPriors() {
    return Arrays.stream(fitted().scorer().logWeights()).map(Math::exp).toArray();
  }

  @Override
  public double[] logJointDensitiesForInstance(Instance row) {
    return fitted().logJoint(row);
  }

  @Override
  public double[] logDensityPerClusterForInstance(Instance row) {
    double[] densities = logJointDensitiesForInstance(row);
    double[] logWeights = fitted().scorer().logWeights();
    for (int g = 0; g < densities.length; g++) {
      if (logWeights[g] > Double.NEGATIVE_INFINITY) {
        densities[g] -= logWeights[g];
      }
    }
    return densities;
  }

  @Override
  public double logDensityForInstance(Instance row) {
    return fitted().match(row).logDensity();
  }

  @Override
  public double[] distributionForInstance(Instance row) {
    return Scorer.memberships(logJointDensitiesForInstance(row));
  }

  @Override
  public int clusterInstance(Instance row) {
    return fitted().match(row).cluster();
  }

  /** Names the figures that the Experimenter can tabulate. */
  @Override
  public Enumeration<String> enumerateMeasures() {
    return Collections.enumeration(MEASURES);
  }

  /** Returns a figure of the fit to the training rows. A lower BIC or ICL is better. */
  @Override
  public double getMeasure(String name) {
    ModelDocument model = fitted().document();
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "measurebic" -> Objects.requireNonNull(model.fit()).bic();
      case "measureicl" -> Objects.requireNonNull(model.fit()).icl();
      case "measurenumcomponents" -> model.components().size();
      default ->
          throw Words.refusal(
              "There is no measure '%s': choose among %s.", name, String.join(", ", MEASURES));
    };
  }

  @Override
  public void run(Object toRun, String[] options) throws Exception {
    if (toRun instanceof AbstractMixture clusterer) {
      MixtureCommandLine.run(clusterer, options);
    } else {
      super.run(toRun, options);
    }
  }

  /**
   * Returns the newest model format that this version reads, which is what tells releases apart.
   */
  @Override
  public String getRevision() {
    return Integer.toString(ModelDocument.FORMAT);
  }

  /** Returns the result panel. */
  @Override
  public String toString() {
    return document()
        .map(model -> Reports.text(model) + Objects.requireNonNullElse(failed, ""))
        .orElse(getClass().getSimpleName() + ": no model has been built yet.");
  }

  private InstanceScorer fitted() {
    InstanceScorer scorer = fitted;
    if (scorer == null) {
      throw new IllegalStateException("No model has been built yet: call buildClusterer first.");
    }
    return scorer;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(document().map(ModelJson::write).orElse(null));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (in.readObject() instanceof String json && header != null) {
      fitted = SavedDocument.read(json, header);
    }
  }
}
