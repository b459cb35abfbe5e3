package weka.filters.unsupervised.attribute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.quantise.Codebook;
import mixfit.quantise.Quantiser;
import mixfit.settings.BadInputException;
import org.jspecify.annotations.Nullable;
import weka.clusterers.mixture.InstancesTable;
import weka.core.Attribute;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionMetadata;
import weka.core.Randomizable;
import weka.core.Range;
import weka.core.WeightedInstancesHandler;
import weka.filters.Filter;
import weka.filters.SimpleBatchFilter;
import weka.filters.UnsupervisedFilter;

/**
 * Replaces each row's numeric attributes by the nearest of a few code vectors, or by that code's
 * number. The codes are learnt from the first batch by multi-start k-means.
 */
public class VectorQuantization extends SimpleBatchFilter
    implements UnsupervisedFilter, WeightedInstancesHandler, Randomizable {
  private static final long serialVersionUID = 1L;

  // Saved models hold these fields, so they are plain values and keep their names.
  private int numCodes = 8;
  private boolean outputIndex;
  private double sigma;
  private String attributeIndices = "first-last";
  private int numStarts = Quantiser.USUAL_STARTS;
  private int seed = 1;
  private int numExecutionSlots;
  private int[] columns = {};
  private double[][] codes = {};
  private boolean indexed;

  private transient @Nullable Codebook codebook;

  /** Creates the filter with its default options. */
  public VectorQuantization() {}

  @Override
  public String globalInfo() {
    return "Replaces each row's numeric attributes by the nearest of a few code vectors, or by"
        + " that code's number. The codes are learnt from the first batch by multi-start k-means,"
        + " hard or soft. Distance is Euclidean over a row's observed cells, in the attributes' own"
        + " units: standardise first if these differ. The class and all attributes that are not"
        + " numeric are left as they are.";
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = super.getCapabilities();
    capabilities.disableAll();
    capabilities.enableAllAttributes();
    capabilities.enable(Capability.MISSING_VALUES);
    capabilities.enableAllClasses();
    capabilities.enable(Capability.MISSING_CLASS_VALUES);
    capabilities.enable(Capability.NO_CLASS);
    return capabilities;
  }

  @Override
  public boolean allowAccessToFullInputFormat() {
    return true;
  }

  @Override
  protected Instances determineOutputFormat(Instances input) throws Exception {
    Quantiser quantiser = new Quantiser(numCodes, sigma, numStarts, seed, numExecutionSlots);
    columns = inRange(input).filter(j -> input.attribute(j).isNumeric()).toArray();
    if (columns.length == 0) {
      throw new BadInputException(
          "The attributes "
              + attributeIndices
              + " include no numeric one beside the class: choose others with -R, or load them as"
              + " numbers.");
    }
    // A host may send a header alone, to learn the output's format.
    codes = input.isEmpty() ? new double[0][] : quantiser.learn(table(input)).codes();
    codebook = null;
    indexed = outputIndex;
    return indexed ? indexedFormat(input) : new Instances(input, 0);
  }

  private IntStream inRange(Instances input) {
    Range range = new Range(attributeIndices);
    range.setUpper(input.numAttributes() - 1);
    return IntStream.range(0, input.numAttributes())
        .filter(j -> range.isInRange(j) && j != input.classIndex())
        .filter(j -> !input.attribute(j).isDate() && !input.attribute(j).isRelationValued());
  }

  /** Text columns go along, so that numbers which were loaded as text are refused, not skipped. */
  private InstancesTable table(Instances input) throws Exception {
    Remove others = new Remove();
    others.setAttributeIndicesArray(inRange(input).toArray());
    others.setInvertSelection(true);
    others.setInputFormat(input);
    return new InstancesTable(useFilter(input, others));
  }

  /** The code's number takes the place of the first attribute that it stands for. */
  private Instances indexedFormat(Instances input) {
    String name = "code";
    for (int n = 2; input.attribute(name) != null; n++) {
      name = "code" + n;
    }
    List<String> numbers = IntStream.rangeClosed(1, numCodes).mapToObj(Integer::toString).toList();
    ArrayList<Attribute> attributes = new ArrayList<>();
    for (int j : outputColumns(input)) {
      attributes.add(
          j == columns[0] ? new Attribute(name, numbers) : (Attribute) input.attribute(j).copy());
    }
    Instances format = new Instances(input.relationName(), attributes, 0);
    if (input.classIndex() >= 0) {
      format.setClass(format.attribute(input.classAttribute().name()));
    }
    return format;
  }

  private int[] outputColumns(Instances input) {
    return IntStream.range(0, input.numAttributes())
        .filter(j -> !indexed || Arrays.binarySearch(columns, j) <= 0)
        .toArray();
  }

  private double[] vector(Instance row) {
    double[] vector = new double[columns.length];
    Arrays.setAll(vector, j -> row.value(columns[j]));
    return vector;
  }

  @Override
  protected Instances process(Instances input) {
    Instances output = new Instances(outputFormatPeek(), input.numInstances());
    int[] kept = outputColumns(input);
    for (Instance row : input) {
      double[] cells = row.toDoubleArray();
      int code = nearest(row);
      if (indexed) {
        cells[columns[0]] = code < 0 ? Double.NaN : code;
      }
      for (int j = 0; j < columns.length && !indexed && code >= 0; j++) {
        cells[columns[j]] = codes[code][j];
      }
      Instance coded =
          new DenseInstance(row.weight(), Arrays.stream(kept).mapToDouble(j -> cells[j]).toArray());
      copyValues(coded, false, input, outputFormatPeek());
      output.add(coded);
    }
    return output;
  }

  private int nearest(Instance row) {
    if (codes.length == 0) {
      throw new BadInputException("The first batch had no rows to learn codes from: give some.");
    }
    double[] vector = vector(row);
    for (int j = 0; j < vector.length; j++) {
      if (Double.isInfinite(vector[j])) {
        throw new BadInputException(
            "Column '"
                + row.attribute(columns[j]).name()
                + "' has an infinite value: correct it or mark it as missing.");
      }
    }
    if (codebook == null) {
      codebook = new Codebook(codes);
    }
    return codebook.nearest(vector);
  }

  /** Returns the number of code vectors. */
  @OptionMetadata(
      displayName = "codes",
      description = "The number of code vectors (default 8). More give a closer copy of the data.",
      commandLineParamName = "N",
      commandLineParamSynopsis = "-N <number>",
      displayOrder = 1)
  public int getNumCodes() {
    return numCodes;
  }

  /** Sets the number of code vectors. */
  public void setNumCodes(int numCodes) {
    this.numCodes = numCodes;
  }

  /** Tells whether the output is the code's number. */
  @OptionMetadata(
      displayName = "output the code's number",
      description = "Give one nominal attribute, the code's number, in place of the code vector.",
      commandLineParamName = "index",
      commandLineParamSynopsis = "-index",
      commandLineParamIsFlag = true,
      displayOrder = 2)
  public boolean getOutputIndex() {
    return outputIndex;
  }

  /** Chooses between the code's number and its vector. */
  public void setOutputIndex(boolean outputIndex) {
    this.outputIndex = outputIndex;
  }

  /** Returns the deviation of soft k-means, or 0 for hard k-means. */
  @OptionMetadata(
      displayName = "sigma",
      description =
          "0 (the default) for hard k-means. Otherwise learning shares each row among the codes"
              + " within a few sigma, in the data's units, which draws the codes together.",
      commandLineParamName = "sigma",
      commandLineParamSynopsis = "-sigma <number>",
      displayOrder = 3)
  public double getSigma() {
    return sigma;
  }

  /** Sets the deviation of soft k-means, or 0 for hard k-means. */
  public void setSigma(double sigma) {
    this.sigma = sigma;
  }

  /** Returns the range of attributes to code. */
  @OptionMetadata(
      displayName = "attributes",
      description = "The attributes to code, such as 1-3,5 (default first-last), if numeric.",
      commandLineParamName = "R",
      commandLineParamSynopsis = "-R <range>",
      displayOrder = 4)
  public String getAttributeIndices() {
    return attributeIndices;
  }

  /** Sets the range of attributes to code, counted from 1. */
  public void setAttributeIndices(String attributeIndices) {
    this.attributeIndices = attributeIndices;
  }

  /** Returns the number of starts. */
  @OptionMetadata(
      displayName = "starts",
      description = "How many starts compete (default 8). Raise it if the seed matters too much.",
      commandLineParamName = "starts",
      commandLineParamSynopsis = "-starts <number>",
      displayOrder = 5)
  public int getNumStarts() {
    return numStarts;
  }

  /** Sets the number of starts. */
  public void setNumStarts(int numStarts) {
    this.numStarts = numStarts;
  }

  @OptionMetadata(
      displayName = "seed",
      description = "The seed of the random draws (default 1).",
      commandLineParamName = "S",
      commandLineParamSynopsis = "-S <number>",
      displayOrder = 6)
  @Override
  public int getSeed() {
    return seed;
  }

  @Override
  public void setSeed(int seed) {
    this.seed = seed;
  }

  /** Returns the number of threads, or 0 for one a core. */
  @OptionMetadata(
      displayName = "threads",
      description =
          "The number of threads; 0 (the default) uses every core. The codes are the same.",
      commandLineParamName = "num-slots",
      commandLineParamSynopsis = "-num-slots <number>",
      displayOrder = 7)
  public int getNumExecutionSlots() {
    return numExecutionSlots;
  }

  /** Sets the number of threads, or 0 for one a core. */
  public void setNumExecutionSlots(int numExecutionSlots) {
    this.numExecutionSlots = numExecutionSlots;
  }

  @Override
  public void run(Object toRun, String[] options) {
    FilterCommandLine.run((Filter) toRun, options);
  }

  /** Runs the filter from the command line. */
  public static void main(String[] arguments) {
    FilterCommandLine.run(new VectorQuantization(), arguments);
  }
}
