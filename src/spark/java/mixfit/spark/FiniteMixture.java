package mixfit.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import mixfit.host.Outputs;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.spark.fit.SparkFit;
import mixfit.spark.input.FrameReader;
import mixfit.spark.ml.ScoreColumns;
import mixfit.spark.ml.TextParams;
import mixfit.warning.Words;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/**
 * Fits a Gaussian or exponential mixture to a DataFrame. With nothing set, it chooses the number of
 * clusters and the covariance model by BIC.
 *
 * <pre>{@code
 * FiniteMixtureModel model =
 *     new FiniteMixture().setK(3).setOptions("-covariance", "VVV").fit(data);
 * }</pre>
 */
public final class FiniteMixture extends Estimator<FiniteMixtureModel>
    implements MixtureColumns, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  /** Creates an estimator with the defaults. */
  public FiniteMixture() {
    this(Identifiable.randomUID("mixfit"));
  }

  /** Creates an estimator with a given identity, as Spark does to copy or load one. */
  public FiniteMixture(String uid) {
    this.uid = uid;
    ColumnParams.setDefaults(this);
    setDefault(weightCol(), "");
    setDefault(family(), "gaussian");
    setDefault(k(), -1);
    setDefault(options(), new String[0]);
  }

  /** Returns the reader of saved estimators. */
  public static MLReader<FiniteMixture> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved estimator. */
  public static FiniteMixture load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** The column that says how often each row counts; with an empty name, each counts once. */
  public Param<String> weightCol() {
    return TextParams.of(uid, "weightCol", "how often each row counts");
  }

  /** The kind of component: auto, gaussian or exponential. */
  public Param<String> family() {
    return TextParams.of(uid, "family", "auto, gaussian or exponential");
  }

  /** The number of clusters, or -1 to choose it. */
  public IntParam k() {
    return new IntParam(uid, "k", "the number of clusters, or -1 to choose it");
  }

  /** The other options, one word each, as on Weka's command line. */
  public StringArrayParam options() {
    return new StringArrayParam(this, "options", "the options of Weka's command line");
  }

  /** The seed of the random draws, as {@code -S}. */
  public LongParam seed() {
    return new LongParam(uid, "seed", "the seed of the random draws");
  }

  /** The limit on the iterations of the reported run, as {@code -max-iterations}. */
  public IntParam maxIter() {
    return new IntParam(uid, "maxIter", "the limit on the iterations");
  }

  /** The tolerance of the stopping rule, as {@code -tolerance}. */
  public DoubleParam tol() {
    return new DoubleParam(uid, "tol", "the tolerance of the stopping rule");
  }

  /** How the features were recorded, as {@code -columns}. */
  public Param<String> columns() {
    return TextParams.of(uid, "columns", "how the features were recorded");
  }

  /** What the values of {@link #weightCol} mean, as {@code -weights}. */
  public Param<String> weights() {
    return TextParams.of(uid, "weights", "REPEATS or SAMPLING");
  }

  /** Returns the declarations that a fit would use; empty if there are none. */
  public String getColumns() {
    return settings().find(Options.COLUMNS).orElse("");
  }

  /** Returns the meaning of the weights that a fit would use. */
  public String getWeights() {
    return settings().get(Options.WEIGHTS).name();
  }

  /** Returns the value of {@link #weightCol}. */
  public String getWeightCol() {
    return getOrDefault(weightCol());
  }

  /** Returns the value of {@link #family}. */
  public String getFamily() {
    return getOrDefault(family());
  }

  /** Returns the value of {@link #k}. */
  public int getK() {
    return (Integer) getOrDefault(k());
  }

  /** Returns the value of {@link #options}. */
  public String[] getOptions() {
    return getOrDefault(options()).clone();
  }

  /** Returns the seed that a fit would use. */
  public long getSeed() {
    return settings().get(Options.SEED);
  }

  /** Returns the limit on the iterations, or -1 if the algorithm chooses it. */
  public int getMaxIter() {
    return settings()
        .find(Options.MAX_ITERATIONS)
        .or(Options.MAX_ITERATIONS::defaultValue)
        .orElse(-1);
  }

  /** Returns the tolerance, or NaN if the stopping rule chooses it. */
  public double getTol() {
    return settings()
        .find(Options.TOLERANCE)
        .or(Options.TOLERANCE::defaultValue)
        .orElse(Double.NaN);
  }

  /** Sets {@link #seed}, which must lie in the range of an int. */
  public FiniteMixture setSeed(long value) {
    return with(seed(), value);
  }

  /** Sets {@link #maxIter}. */
  public FiniteMixture setMaxIter(int value) {
    return with(maxIter(), value);
  }

  /** Sets {@link #tol}. */
  public FiniteMixture setTol(double value) {
    return with(tol(), value);
  }

  /** Sets {@link #columns}, such as {@code "visits: poisson; income: power 0"}. */
  public FiniteMixture setColumns(String declarations) {
    return with(columns(), declarations);
  }

  /** Sets {@link #weights}. */
  public FiniteMixture setWeights(String meaning) {
    return with(weights(), meaning);
  }

  /** Sets {@link #featuresCol}. */
  public FiniteMixture setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Sets {@link #weightCol}. */
  public FiniteMixture setWeightCol(String name) {
    return with(weightCol(), name);
  }

  /** Sets {@link #predictionCol}. */
  public FiniteMixture setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  /** Sets {@link #probabilityCol}. */
  public FiniteMixture setProbabilityCol(String name) {
    return with(probabilityCol(), name);
  }

  /** Sets {@link #logDensityCol}. */
  public FiniteMixture setLogDensityCol(String name) {
    return with(logDensityCol(), name);
  }

  /** Sets {@link #leftOutCol}. */
  public FiniteMixture setLeftOutCol(String name) {
    return with(leftOutCol(), name);
  }

  /** Sets {@link #family}. */
  public FiniteMixture setFamily(String name) {
    return with(family(), name);
  }

  /** Sets {@link #k}. */
  public FiniteMixture setK(int clusters) {
    return with(k(), clusters);
  }

  /** Sets {@link #options}, such as {@code "-covariance", "VVV"}, in place of any before. */
  public FiniteMixture setOptions(String... arguments) {
    return with(options(), arguments.clone());
  }

  private <T> FiniteMixture with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  /**
   * Fits the mixture. It reads the rows three times or more, so cache them if they are costly to
   * make.
   *
   * @throws BadInputException if the options or the rows cannot be used
   */
  @Override
  public FiniteMixtureModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    Settings settings = settings();
    Outputs outputs = Outputs.checked(settings, List.of());
    FrameReader reader = new FrameReader(data);
    reader.add(getOrDefault(featuresCol()));
    if (!getOrDefault(weightCol()).isEmpty()) {
      reader.setWeight(FrameReader.column(getOrDefault(weightCol())));
    }
    SparkFit fit = SparkFit.of(reader.read(Set.of()), settings);
    fit.model().warnings().forEach(log()::warn);
    outputs.write(fit.model(), fit.sample(), log()::warn);
    FiniteMixtureModel model = FiniteMixtureModel.of(uid, fit.model(), reader.columns());
    return copyValues(model, ParamMap.empty()).setParent(this);
  }

  private Settings settings() {
    List<String> arguments = new ArrayList<>(List.of(getOrDefault(options())));
    if (getK() != -1) {
      addTo(arguments, k(), Options.CLUSTERS);
    }
    addTo(arguments, seed(), Options.SEED);
    addTo(arguments, maxIter(), Options.MAX_ITERATIONS);
    addTo(arguments, tol(), Options.TOLERANCE);
    addTo(arguments, columns(), Options.COLUMNS);
    addTo(arguments, weights(), Options.WEIGHTS);
    Settings settings = SparkFit.settings(getFamily(), arguments);
    if (settings.find(Options.ASSIGNMENTS).isPresent()) {
      throw new BadInputException(
          "The option assignments is for the command line: leave it out, and write the DataFrame"
              + " that FiniteMixtureModel.transform returns.");
    }
    return settings;
  }

  private void addTo(List<String> arguments, Param<?> param, Option<?> option) {
    if (isSet(param)) {
      if (arguments.contains(option.argument())) {
        throw Words.refusal(
            "The option %s is given as %s and as %s: keep one.",
            option, param.name(), option.argument());
      }
      arguments.addAll(0, List.of(option.argument(), getOrDefault(param).toString()));
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    settings(); // A pipeline calls this first, so a bad option is refused before any stage runs.
    String weight = getOrDefault(weightCol());
    if (!weight.isEmpty()
        && !(FrameReader.field(schema, weight).dataType() instanceof NumericType)) {
      throw new BadInputException("Column '" + weight + "' holds the weights: cast it to numbers.");
    }
    ScoreColumns.requireVector(schema, getFeaturesCol());
    return ColumnParams.transformSchema(schema, this, ScoreColumns.UNKNOWN);
  }

  @Override
  public FiniteMixture copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
