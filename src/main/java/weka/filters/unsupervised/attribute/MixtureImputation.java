package weka.filters.unsupervised.attribute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.data.KeyedRandom;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.settings.Criterion;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.help.Help;
import mixfit.table.Column;
import mixfit.table.screening.NoUsableColumnException;
import mixfit.warning.Words;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import weka.clusterers.AutoMixture;
import weka.clusterers.mixture.DroppedColumns;
import weka.clusterers.mixture.ExplorerStatus;
import weka.clusterers.mixture.SavedDocument;
import weka.clusterers.mixture.WekaOptions;
import weka.core.Attribute;
import weka.core.Capabilities;
import weka.core.Environment;
import weka.core.EnvironmentHandler;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Option;
import weka.core.OptionMetadata;
import weka.core.Randomizable;
import weka.core.RelationalLocator;
import weka.core.SelectedTag;
import weka.core.StringLocator;
import weka.core.Utils;
import weka.core.WeightedInstancesHandler;
import weka.filters.Filter;
import weka.filters.SimpleBatchFilter;
import weka.filters.UnsupervisedFilter;

/**
 * Replaces missing cells by what a mixture expects of them, given the row's other cells. The
 * mixture is fitted to the first batch, without the class. The filter takes every option of {@link
 * AutoMixture}.
 */
public class MixtureImputation extends SimpleBatchFilter
    implements EnvironmentHandler, Randomizable, UnsupervisedFilter, WeightedInstancesHandler {
  private static final long serialVersionUID = 1L;
  private static final String DRAW = "draw";
  private static final String DRAW_HELP =
      "Fills a row's gaps with a random draw, in place of their means and likeliest levels. Draws"
          + " keep the columns' spread; several seeds give multiple imputations.";

  // Saved models hold these fields, so they keep their names.
  private final AutoMixture mixture = new AutoMixture();
  private boolean draw;
  private @Nullable SavedDocument model;

  /** For each attribute outside the model, its mean or mode; NaN for the others, and for text. */
  private double[] marginals = {};

  private long rowsDone;

  /** Creates the filter with its default options. */
  public MixtureImputation() {}

  @Override
  public String globalInfo() {
    return "Replaces each missing cell by its conditional mean or likeliest level, or by a random"
        + " draw, under a mixture like AutoMixture's. It learns from the first batch alone"
        + " and never reads the class, so it is safe inside FilteredClassifier.";
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = mixture.getCapabilities();
    capabilities.setOwner(this);
    capabilities.enableAllClasses();
    capabilities.enable(Capabilities.Capability.MISSING_CLASS_VALUES);
    capabilities.setMinimumNumberInstances(0);
    return capabilities;
  }

  @Override
  public boolean allowAccessToFullInputFormat() {
    return true;
  }

  @Override
  protected Instances determineOutputFormat(Instances input) throws Exception {
    model = null;
    rowsDone = 0;
    // A host may send a header alone, to learn the output's format.
    if (!input.isEmpty()) {
      ExplorerStatus.around(getDebug(), progress -> fit(input, progress));
    }
    Set<String> modelled =
        model == null
            ? Set.of()
            : model.scorer().scorer().columns().stream()
                .map(Column::name)
                .collect(Collectors.toSet());
    marginals = new double[input.numAttributes()];
    Arrays.setAll(
        marginals,
        j ->
            j == input.classIndex() || modelled.contains(input.attribute(j).name())
                ? Double.NaN
                : marginal(input, j));
    return new Instances(input, 0);
  }

  private void fit(Instances input, Progress progress) throws Exception {
    AutoMixture fitted = new AutoMixture();
    Settings settings = DroppedColumns.of(mixture.settings(), input).settings();
    fitted.setOptions(settings.toArguments().toArray(String[]::new));
    // The best density fills gaps best, and ICL would give some of it up for clusters that stand
    // apart.
    if (settings.find(Options.CRITERION).isEmpty()) {
      fitted.setCriterion(WekaOptions.select(Options.CRITERION, Criterion.BIC));
    }
    fitted.setDoNotCheckCapabilities(true);
    try {
      fitted.buildClusterer(input, progress);
      ModelDocument document = fitted.document().orElseThrow();
      model = new SavedDocument(document, input);
      document
          .warnings()
          .forEach(warning -> ExplorerStatus.tell("MixtureImputation: " + warning, false));
    } catch (NoUsableColumnException none) {
      ExplorerStatus.tell("MixtureImputation: " + none.getMessage(), false);
    }
  }

  private static double marginal(Instances input, int column) {
    Attribute attribute = input.attribute(column);
    boolean known =
        (attribute.isNumeric() || attribute.isNominal())
            && input.stream().anyMatch(row -> row.weight() > 0 && !row.isMissing(column));
    if (input.stream().anyMatch(row -> row.isMissing(column))) {
      ExplorerStatus.tell(
          Words.format(
              "MixtureImputation: column '%s' is outside the model, so its missing cells %s.",
              attribute.name(),
              !known
                  ? "stay missing"
                  : attribute.isNumeric() ? "get its mean" : "get its commonest level"),
          false);
    }
    return known ? input.meanOrMode(column) : Double.NaN;
  }

  @Override
  protected Instances process(Instances input) {
    Instances output = new Instances(outputFormatPeek(), input.numInstances());
    StringLocator strings = new StringLocator(input);
    RelationalLocator relations = new RelationalLocator(input);
    int skipped = input.classIndex();
    for (Instance row : input) {
      double[] cells = row.toDoubleArray();
      UniformRandomProvider random = draw ? KeyedRandom.stream(getSeed(), rowsDone++, 0) : null;
      double[] filled = model == null ? new double[0] : model.scorer().filled(row, random);
      for (int j = 0; j < filled.length; j++) {
        cells[skipped >= 0 && j >= skipped ? j + 1 : j] = filled[j];
      }
      Arrays.setAll(cells, j -> Double.isNaN(cells[j]) ? marginals[j] : cells[j]);
      Instance complete = row.copy(cells);
      StringLocator.copyStringValues(
          complete, false, input, strings, outputFormatPeek(), m_OutputStringAtts);
      RelationalLocator.copyRelationalValues(
          complete, false, input, relations, outputFormatPeek(), m_OutputRelAtts);
      output.add(complete);
    }
    return output;
  }

  /** Sets the variables for which ${NAME} stands in a file's name, as the Knowledge Flow does. */
  @Override
  public void setEnvironment(Environment environment) {
    mixture.setEnvironment(environment);
  }

  @Override
  public Enumeration<Option> listOptions() {
    List<Option> options =
        new ArrayList<>(
            List.of(
                new Option(WekaOptions.indented(DRAW_HELP).stripTrailing(), DRAW, 0, "-" + DRAW)));
    options.addAll(Collections.list(mixture.listOptions()));
    return Collections.enumeration(options);
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    draw = Utils.getFlag(DRAW, options);
    mixture.setOptions(options);
    setDebug(mixture.getDebug());
    setDoNotCheckCapabilities(mixture.getDoNotCheckCapabilities());
  }

  @Override
  public String[] getOptions() {
    mixture.setDebug(getDebug());
    mixture.setDoNotCheckCapabilities(getDoNotCheckCapabilities());
    return Stream.concat(Stream.of("-" + DRAW).filter(it -> draw), Stream.of(mixture.getOptions()))
        .toArray(String[]::new);
  }

  @OptionMetadata(displayName = DRAW, description = DRAW_HELP, displayOrder = 0)
  public boolean getDraw() {
    return draw;
  }

  public void setDraw(boolean value) {
    draw = value;
  }

  @OptionMetadata(displayName = "clusters", description = Help.CLUSTERS, displayOrder = 1)
  public int getNumClusters() {
    return mixture.getNumClusters();
  }

  public void setNumClusters(int value) {
    mixture.setNumClusters(value);
  }

  @OptionMetadata(displayName = "covariance", description = Help.COVARIANCE, displayOrder = 2)
  public SelectedTag getCovariance() {
    return mixture.getCovariance();
  }

  public void setCovariance(SelectedTag value) {
    mixture.setCovariance(value);
  }

  @OptionMetadata(displayName = "columns", description = Help.COLUMNS, displayOrder = 3)
  public String getColumns() {
    return mixture.getColumns();
  }

  public void setColumns(String value) {
    mixture.setColumns(value);
  }

  @OptionMetadata(displayName = "seed", description = Help.SEED, displayOrder = 4)
  @Override
  public int getSeed() {
    return mixture.getSeed();
  }

  @Override
  public void setSeed(int value) {
    mixture.setSeed(value);
  }

  @Override
  public void run(Object toRun, String[] options) {
    FilterCommandLine.run((Filter) toRun, options);
  }

  /** Runs the filter from the command line. */
  public static void main(String[] arguments) {
    FilterCommandLine.run(new MixtureImputation(), arguments);
  }
}
