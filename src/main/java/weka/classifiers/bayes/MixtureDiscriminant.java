package weka.classifiers.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.data.Progress;
import mixfit.discriminant.Discriminant;
import mixfit.discriminant.Labels;
import mixfit.document.Classes;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.host.Reports;
import mixfit.math.Vectors;
import mixfit.settings.Family;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.help.Help;
import mixfit.table.Column;
import mixfit.table.screening.NoUsableColumnException;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.clusterers.AutoMixture;
import weka.clusterers.mixture.DroppedColumns;
import weka.clusterers.mixture.ExplorerStatus;
import weka.clusterers.mixture.InstanceScorer;
import weka.clusterers.mixture.InstancesTable;
import weka.clusterers.mixture.SavedDocument;
import weka.clusterers.mixture.WekaOptions;
import weka.core.AdditionalMeasureProducer;
import weka.core.Capabilities;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionMetadata;
import weka.core.Randomizable;
import weka.core.SelectedTag;
import weka.core.TechnicalInformation;
import weka.core.TechnicalInformationHandler;
import weka.core.Utils;
import weka.core.WeightedInstancesHandler;

/**
 * Classifies by one mixture with one or more components for each class. Rows without a class take
 * part in the fit. Scoring is thread-safe.
 */
public final class MixtureDiscriminant extends AbstractClassifier
    implements AdditionalMeasureProducer,
        Randomizable,
        TechnicalInformationHandler,
        WeightedInstancesHandler {
  private static final long serialVersionUID = 1L;
  private static final String COMPONENTS = "measureNumComponents";

  // Saved models hold these fields, so they keep their names.
  private final AutoMixture mixture = new AutoMixture();
  private @Nullable SavedDocument model;

  /** The class attribute's level of each of the model's classes. */
  private int[] places = {};

  /** The classes' frequencies, which are the answer if there is no model, and why there is none. */
  private double[] frequencies = {};

  private @Nullable String refusal;

  /** Creates the classifier with its default options. */
  public MixtureDiscriminant() {}

  /** Returns the description that heads the option sheet. */
  public String globalInfo() {
    return "Classifies by a mixture with one or more components for each class. It chooses their"
        + " number, their covariance and its shrinkage, t tails and powers by"
        + " cross-validation. Rows without a class take part, and missing cells are"
        + " integrated out.\n\n"
        + getTechnicalInformation();
  }

  @Override
  public TechnicalInformation getTechnicalInformation() {
    TechnicalInformation paper = new TechnicalInformation(TechnicalInformation.Type.ARTICLE);
    paper.setValue(TechnicalInformation.Field.AUTHOR, "Trevor Hastie and Robert Tibshirani");
    paper.setValue(TechnicalInformation.Field.TITLE, "Discriminant analysis by Gaussian mixtures");
    paper.setValue(
        TechnicalInformation.Field.JOURNAL, "Journal of the Royal Statistical Society, Series B");
    paper.setValue(TechnicalInformation.Field.YEAR, "1996");
    paper.setValue(TechnicalInformation.Field.VOLUME, "58");
    paper.setValue(TechnicalInformation.Field.PAGES, "155-176");
    return paper;
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = mixture.getCapabilities();
    capabilities.setOwner(this);
    capabilities.disable(Capabilities.Capability.NO_CLASS);
    capabilities.enable(Capabilities.Capability.NOMINAL_CLASS);
    capabilities.enable(Capabilities.Capability.MISSING_CLASS_VALUES);
    capabilities.setMinimumNumberInstances(0);
    return capabilities;
  }

  @Override
  public void buildClassifier(Instances data) throws Exception {
    model = null;
    refusal = null;
    frequencies = new double[0];
    getCapabilities().testWithFail(data);
    ExplorerStatus.around(getDebug(), progress -> fit(data, progress));
  }

  private void fit(Instances data, Progress progress) {
    DroppedColumns dropped = DroppedColumns.of(mixture.settings(), data);
    Settings settings = dropped.settings();
    Discriminant.check(settings);
    Column column = InstancesTable.column(data.classAttribute());
    int[] known =
        data.stream().mapToInt(row -> row.classIsMissing() ? -1 : (int) row.classValue()).toArray();
    try {
      ModelDocument document =
          Discriminant.fit(new InstancesTable(data), new Labels(column, known), settings, progress)
              .withWarningsFirst(dropped.warnings());
      places = classes(document).levels().stream().mapToInt(column.levels()::indexOf).toArray();
      model = new SavedDocument(document, data);
    } catch (NoUsableColumnException none) {
      // A fold or a subset of attributes can have nothing to learn from, and must not end the run.
      refusal = none.getMessage();
    }
    double[] counts = new double[data.numClasses()];
    Arrays.fill(counts, 1);
    data.stream()
        .filter(row -> !row.classIsMissing())
        .forEach(row -> counts[(int) row.classValue()] += row.weight());
    frequencies = Vectors.normalised(counts);
  }

  private static Classes classes(ModelDocument document) {
    return Objects.requireNonNull(document.section(SectionType.CLASSES));
  }

  @Override
  public double[] distributionForInstance(Instance row) {
    if (frequencies.length == 0) {
      throw new IllegalStateException("No model has been built yet: call buildClassifier first.");
    }
    if (model == null) {
      return frequencies.clone();
    }
    InstanceScorer scorer = model.scorer();
    double[] own = scorer.classProbabilities(row, classes(scorer.document()));
    double[] all = new double[frequencies.length];
    for (int k = 0; k < own.length; k++) {
      all[places[k]] = own[k];
    }
    return all;
  }

  @Override
  public Enumeration<String> enumerateMeasures() {
    return Collections.enumeration(List.of(COMPONENTS));
  }

  @Override
  public double getMeasure(String name) {
    if (!name.equalsIgnoreCase(COMPONENTS)) {
      throw Words.refusal("There is no measure '%s': choose %s.", name, COMPONENTS);
    }
    return model == null ? 0 : model.scorer().document().components().size();
  }

  /** Returns the result panel. */
  @Override
  public String toString() {
    return model != null
        ? Reports.text(model.scorer().document())
        : refusal == null
            ? "MixtureDiscriminant: no model has been built yet."
            : "Every row gets the classes' frequencies, since no mixture could be fitted.\n"
                + refusal
                + "\n";
  }

  @Override
  public Enumeration<weka.core.Option> listOptions() {
    List<weka.core.Option> entries =
        new ArrayList<>(WekaOptions.describe(Family.AUTO, Discriminant.OPTIONS));
    entries.set(
        0,
        new weka.core.Option(
            WekaOptions.indented(Discriminant.COMPONENTS_HELP) + "\t(default: -1)",
            "N",
            1,
            "-N <number>"));
    entries.addAll(Collections.list(super.listOptions()));
    return Collections.enumeration(entries);
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    List<String> own = new ArrayList<>();
    for (Option<?> option : Options.of(Family.AUTO)) {
      String name = option.argument().substring(1);
      if (Discriminant.OPTIONS.contains(option)) {
        own.addAll(
            Optional.of(Utils.getOption(name, options))
                .filter(it -> !it.isEmpty())
                .map(it -> List.of(option.argument(), it))
                .orElse(List.of()));
      } else if (Utils.getOptionPos(name, options) >= 0) {
        throw Discriminant.notTaken(option);
      }
    }
    mixture.setOptions(own.toArray(String[]::new));
    super.setOptions(options);
  }

  @Override
  public String[] getOptions() {
    return Stream.of(mixture.getOptions(), super.getOptions())
        .flatMap(Stream::of)
        .toArray(String[]::new);
  }

  @Override
  public String getRevision() {
    return mixture.getRevision();
  }

  @OptionMetadata(
      displayName = "components",
      description = Discriminant.COMPONENTS_HELP,
      displayOrder = 1)
  public int getNumComponents() {
    return mixture.getNumClusters();
  }

  public void setNumComponents(int value) {
    mixture.setNumClusters(value);
  }

  @OptionMetadata(displayName = "covariance", description = Help.COVARIANCE, displayOrder = 2)
  public SelectedTag getCovariance() {
    return mixture.getCovariance();
  }

  public void setCovariance(SelectedTag value) {
    mixture.setCovariance(value);
  }

  @OptionMetadata(displayName = "tails", description = Help.TAILS, displayOrder = 3)
  public SelectedTag getTails() {
    return mixture.getTails();
  }

  public void setTails(SelectedTag value) {
    mixture.setTails(value);
  }

  @OptionMetadata(displayName = "skew", description = Help.SKEW, displayOrder = 4)
  public SelectedTag getSkew() {
    return mixture.getSkew();
  }

  public void setSkew(SelectedTag value) {
    mixture.setSkew(value);
  }

  @OptionMetadata(displayName = "factors", description = Help.FACTORS, displayOrder = 5)
  public String getFactors() {
    return mixture.getFactors();
  }

  public void setFactors(String value) {
    mixture.setFactors(value);
  }

  @OptionMetadata(displayName = "columns", description = Help.COLUMNS, displayOrder = 6)
  public String getColumns() {
    return mixture.getColumns();
  }

  public void setColumns(String value) {
    mixture.setColumns(value);
  }

  @OptionMetadata(displayName = "weights", description = Help.WEIGHTS, displayOrder = 7)
  public SelectedTag getWeights() {
    return mixture.getWeights();
  }

  public void setWeights(SelectedTag value) {
    mixture.setWeights(value);
  }

  @OptionMetadata(displayName = "seed", description = Help.SEED, displayOrder = 8)
  @Override
  public int getSeed() {
    return mixture.getSeed();
  }

  @Override
  public void setSeed(int value) {
    mixture.setSeed(value);
  }

  @OptionMetadata(displayName = "threads", description = Help.THREADS, displayOrder = 9)
  public int getNumExecutionSlots() {
    return mixture.getNumExecutionSlots();
  }

  public void setNumExecutionSlots(int value) {
    mixture.setNumExecutionSlots(value);
  }

  @Override
  public void run(Object toRun, String[] options) {
    if (toRun instanceof MixtureDiscriminant classifier) {
      ClassifierCommandLine.run(classifier, options);
    } else {
      runClassifier((Classifier) toRun, options);
    }
  }

  /** Runs Weka's command line for this classifier. */
  public static void main(String[] arguments) {
    MixtureDiscriminant classifier = new MixtureDiscriminant();
    classifier.run(classifier, arguments);
  }
}
