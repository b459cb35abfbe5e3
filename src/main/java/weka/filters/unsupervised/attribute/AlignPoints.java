package weka.filters.unsupervised.attribute;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.swing.JFileChooser;
import mixfit.MixtureFit;
import mixfit.PointMap;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.host.CentresFile;
import mixfit.registration.PointSets;
import mixfit.settings.BadInputException;
import mixfit.settings.help.Help;
import mixfit.table.Binding;
import mixfit.table.reading.ReadSettings;
import org.jspecify.annotations.Nullable;
import weka.clusterers.PointSetRegistration;
import weka.clusterers.mixture.DataFile;
import weka.clusterers.mixture.InstancesTable;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.Environment;
import weka.core.EnvironmentHandler;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Option;
import weka.core.OptionMetadata;
import weka.core.Randomizable;
import weka.core.SelectedTag;
import weka.core.StringLocator;
import weka.core.Utils;
import weka.core.WeightedInstancesHandler;
import weka.filters.Filter;
import weka.filters.SimpleBatchFilter;
import weka.filters.UnsupervisedFilter;
import weka.gui.FilePropertyMetadata;

/**
 * Registers a file of centres to the first batch, and gives the rows in the centres' coordinates,
 * or else the centres in the rows'. It takes every option of {@link PointSetRegistration}.
 */
public class AlignPoints extends SimpleBatchFilter
    implements EnvironmentHandler, UnsupervisedFilter, WeightedInstancesHandler, Randomizable {
  private static final long serialVersionUID = 1L;

  private static final String MOVE_CENTRES = "move-centres";
  private static final String MOVE_CENTRES_HELP =
      "Gives the centres, moved onto the rows, in place of the rows moved onto the centres.";

  // Saved models hold these fields, so they keep their names.
  private final PointSetRegistration registration = new PointSetRegistration();
  private boolean moveCentres;
  private boolean centresMoved;

  private transient @Nullable Instances centres;
  private transient @Nullable PointMap map;

  /** Creates the filter with its default options. */
  public AlignPoints() {}

  @Override
  public String globalInfo() {
    return "Aligns two point sets, as the clusterer PointSetRegistration does: the loaded rows, and"
        + " the centres in a file. It gives the rows in the centres' coordinates, or the centres in"
        + " the rows'. The map is found from the first batch. The class and all attributes that"
        + " are not numeric are left as they are.";
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = registration.getCapabilities();
    capabilities.setOwner(this);
    capabilities.enableAllClasses();
    capabilities.enable(Capability.MISSING_CLASS_VALUES);
    capabilities.setMinimumNumberInstances(0);
    return capabilities;
  }

  @Override
  public boolean allowAccessToFullInputFormat() {
    return true;
  }

  @Override
  protected Instances determineOutputFormat(Instances input) throws Exception {
    centresMoved = moveCentres;
    map = null;
    // A host may send a header alone, to learn the output's format.
    if (!input.isEmpty()) {
      registration.buildClusterer(withoutClass(input));
      model().warnings().forEach(warning -> System.err.println("AlignPoints: " + warning));
    }
    centres = moveCentres ? readCentres() : null;
    return new Instances(centres == null ? input : centres, 0);
  }

  private Instances readCentres() {
    Instances read =
        new DataFile(CentresFile.of(registration.settings()).toString(), ReadSettings.NONE).read();
    read.setClassIndex(-1);
    return read;
  }

  /** Sets the variables for which ${NAME} stands in a file's name, as the Knowledge Flow does. */
  @Override
  public void setEnvironment(Environment environment) {
    registration.setEnvironment(environment);
  }

  private static Instances withoutClass(Instances input) {
    if (input.classIndex() < 0) {
      return input;
    }
    Instances rest = new Instances(input);
    rest.setClassIndex(-1);
    rest.deleteAttributeAt(input.classIndex());
    return rest;
  }

  @Override
  protected Instances process(Instances input) {
    if (input.isEmpty()) {
      return new Instances(outputFormatPeek(), 0);
    }
    if (map == null) {
      map = MixtureFit.fromJson(ModelJson.write(model())).map().orElseThrow();
    }
    if (!centresMoved) {
      return moved(input, map::toCentres);
    }
    if (centres == null || isFirstBatchDone()) {
      throw new BadInputException(
          "With move-centres the filter gives the centres once, for one batch: leave that option"
              + " out to move further rows.");
    }
    return moved(centres, map::toRows);
  }

  private Instances moved(Instances points, UnaryOperator<double[]> move) {
    Binding binding = PointSets.bind(model().attributes(), InstancesTable.columnsOf(points));
    int skipped = points.classIndex();
    int[] columns =
        binding.numericSources().stream()
            .mapToInt(j -> skipped >= 0 && j >= skipped ? j + 1 : j)
            .toArray();
    Instances output = new Instances(outputFormatPeek(), points.numInstances());
    StringLocator strings = new StringLocator(points);
    for (Instance row : points) {
      double[] cells = row.toDoubleArray();
      double[] image = move.apply(Arrays.stream(columns).mapToDouble(j -> cells[j]).toArray());
      for (int j = 0; j < columns.length; j++) {
        cells[columns[j]] = image[j];
      }
      Instance aligned = row.copy(cells);
      StringLocator.copyStringValues(
          aligned, false, points, strings, outputFormatPeek(), m_OutputStringAtts);
      output.add(aligned);
    }
    return output;
  }

  private ModelDocument model() {
    return registration
        .document()
        .orElseThrow(
            () -> new BadInputException("The first batch had no rows to align: give some."));
  }

  @Override
  public Enumeration<Option> listOptions() {
    List<Option> options = new ArrayList<>();
    options.add(new Option("\t" + MOVE_CENTRES_HELP, MOVE_CENTRES, 0, "-" + MOVE_CENTRES));
    options.addAll(Collections.list(registration.listOptions()));
    return Collections.enumeration(options);
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    moveCentres = Utils.getFlag(MOVE_CENTRES, options);
    registration.setOptions(options);
    setDebug(registration.getDebug());
    setDoNotCheckCapabilities(registration.getDoNotCheckCapabilities());
  }

  @Override
  public String[] getOptions() {
    registration.setDebug(getDebug());
    registration.setDoNotCheckCapabilities(getDoNotCheckCapabilities());
    List<String> options = new ArrayList<>(moveCentres ? List.of("-" + MOVE_CENTRES) : List.of());
    options.addAll(Arrays.asList(registration.getOptions()));
    return options.toArray(String[]::new);
  }

  /** Returns the file of centres. */
  @OptionMetadata(displayName = "centres", description = Help.CENTRES, displayOrder = 1)
  @FilePropertyMetadata(fileChooserDialogType = JFileChooser.OPEN_DIALOG, directoriesOnly = false)
  public File getCentres() {
    return registration.getCentres();
  }

  /** Sets the file of centres. */
  public void setCentres(File value) {
    registration.setCentres(value);
  }

  /** Tells whether the output is the centres. */
  @OptionMetadata(displayName = MOVE_CENTRES, description = MOVE_CENTRES_HELP, displayOrder = 2)
  public boolean getMoveCentres() {
    return moveCentres;
  }

  /** Chooses between the centres and the rows as the output. */
  public void setMoveCentres(boolean value) {
    moveCentres = value;
  }

  /** Returns the kind of map. */
  @OptionMetadata(displayName = "transform", description = Help.TRANSFORM, displayOrder = 3)
  public SelectedTag getTransform() {
    return registration.getTransform();
  }

  /** Sets the kind of map. */
  public void setTransform(SelectedTag value) {
    registration.setTransform(value);
  }

  /** Returns the covariance model. */
  @OptionMetadata(displayName = "covariance", description = Help.COVARIANCE, displayOrder = 4)
  public SelectedTag getCovariance() {
    return registration.getCovariance();
  }

  /** Sets the covariance model. */
  public void setCovariance(SelectedTag value) {
    registration.setCovariance(value);
  }

  /** Tells whether some rows may be clutter. */
  @OptionMetadata(displayName = "noise", description = Help.NOISE, displayOrder = 5)
  public boolean getNoise() {
    return registration.getNoise();
  }

  /** Allows for clutter, or not. */
  public void setNoise(boolean value) {
    registration.setNoise(value);
  }

  /** Returns the model or map to start from. */
  @OptionMetadata(displayName = "start", description = Help.START, displayOrder = 6)
  @FilePropertyMetadata(fileChooserDialogType = JFileChooser.OPEN_DIALOG, directoriesOnly = false)
  public File getStart() {
    return registration.getStart();
  }

  /** Sets the model or map to start from. */
  public void setStart(File value) {
    registration.setStart(value);
  }

  /** Returns the file for the HTML report. */
  @OptionMetadata(displayName = "report", description = Help.REPORT, displayOrder = 7)
  @FilePropertyMetadata(fileChooserDialogType = JFileChooser.SAVE_DIALOG, directoriesOnly = false)
  public File getReport() {
    return registration.getReport();
  }

  /** Sets the file for the HTML report. */
  public void setReport(File value) {
    registration.setReport(value);
  }

  @OptionMetadata(displayName = "seed", description = Help.SEED, displayOrder = 8)
  @Override
  public int getSeed() {
    return registration.getSeed();
  }

  @Override
  public void setSeed(int value) {
    registration.setSeed(value);
  }

  @Override
  public void run(Object toRun, String[] options) {
    FilterCommandLine.run((Filter) toRun, options);
  }

  /** Runs the filter from the command line. */
  public static void main(String[] arguments) {
    FilterCommandLine.run(new AlignPoints(), arguments);
  }
}
