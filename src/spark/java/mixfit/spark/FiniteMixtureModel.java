package mixfit.spark;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mixfit.MixtureFit;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.host.Reports;
import mixfit.math.Vectors;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.spark.input.FrameColumn;
import mixfit.spark.input.FrameReader;
import mixfit.spark.ml.FrameScoring;
import mixfit.spark.ml.ScoreColumns;
import mixfit.spark.ml.TextOptions;
import mixfit.spark.ml.TextParams;
import mixfit.table.Column;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A fitted mixture, which adds each row's cluster, probabilities and log-density to a DataFrame.
 * Features are matched by name where the vector's metadata give names, and otherwise by position.
 * Those that are in no vector are taken from the frame's own columns, which may hold raw text.
 */
public final class FiniteMixtureModel extends Model<FiniteMixtureModel>
    implements MixtureColumns, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private transient volatile @Nullable Parsed parsed;

  /** The scorer of a JSON text, bound to the features of training. */
  private record Parsed(
      String json, Scorer scorer, FrameColumn features, Scorer.Bound bound, Set<String> warnedOf) {}

  /** Creates an empty model, as Spark does to copy or load one. */
  public FiniteMixtureModel(String uid) {
    this.uid = uid;
    ColumnParams.setDefaults(this);
    setDefault(readOptions(), new String[0]);
  }

  static FiniteMixtureModel of(String uid, ModelDocument document, List<Column> features) {
    FiniteMixtureModel model = new FiniteMixtureModel(uid);
    model.set(model.document(), ModelJson.write(document));
    model.set(model.trainingFeatures(), FrameColumn.describe(features).json());
    return model;
  }

  /**
   * Reads a model that any host wrote with {@code -json}. A vector without names must hold its
   * numeric columns, then the indices of its nominal columns' levels.
   *
   * @throws mixfit.settings.BadInputException if the text is not a sound model
   */
  public static FiniteMixtureModel fromJson(String json) {
    ModelDocument document = ModelJson.read(json, "the JSON text");
    return of(Identifiable.randomUID("mixfit"), document, Scorer.of(document).columns());
  }

  /** Returns the reader of saved models. */
  public static MLReader<FiniteMixtureModel> read() {
    return ModelFiles.reader();
  }

  @Override
  public MLWriter write() {
    return ModelFiles.writer(this);
  }

  /** Loads a saved model. */
  public static FiniteMixtureModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Where Spark keeps and saves the model's JSON. Not for setting. */
  public Param<String> document() {
    return TextParams.of(uid, "document", "the model as JSON");
  }

  /** Where Spark keeps and saves the training vector's metadata. Not for setting. */
  public Param<String> trainingFeatures() {
    return TextParams.of(uid, "trainingFeatures", "the names of the features in training");
  }

  /**
   * How to read strings: {@code -missing}, {@code -decimal-mark}, {@code -date-order} and {@code
   * -nominal}, with their values.
   */
  public StringArrayParam readOptions() {
    return new StringArrayParam(this, "readOptions", "how to read columns of strings");
  }

  /** Returns the value of {@link #readOptions}. */
  public String[] getReadOptions() {
    return getOrDefault(readOptions()).clone();
  }

  /** Returns the model as the JSON that Weka and ELKI take with {@code -start}. */
  public String toJson() {
    return getOrDefault(document());
  }

  /** Returns the components, criteria and warnings, and scores single rows without Spark. */
  public MixtureFit mixture() {
    return MixtureFit.fromJson(toJson());
  }

  /** Returns the text of Weka's result panel. */
  public String report() {
    return Reports.text(ModelJson.read(toJson(), "the model"));
  }

  /** Returns the number of clusters, with the noise if there is any. */
  public int getK() {
    return parsed().scorer.clusters();
  }

  /** Returns the length of the vectors in training. */
  public int numFeatures() {
    return parsed().features.columns().size();
  }

  /** Returns the likeliest cluster of a vector that is laid out as in training. */
  public int predict(Vector features) {
    return Vectors.indexOfLargest(logJoint(features));
  }

  /** Returns each cluster's probability for a vector that is laid out as in training. */
  public Vector predictProbability(Vector features) {
    return new DenseVector(Scorer.memberships(logJoint(features)));
  }

  private double[] logJoint(Vector features) {
    Parsed model = parsed();
    double[] cells;
    try {
      cells = model.features.checkedCells(features);
    } catch (BadInputException malformed) {
      throw new BadInputException("A row " + malformed.getMessage() + ".", malformed);
    }
    return model.bound.logJoint(
        cells,
        cell -> {
          if (model.warnedOf.add(cell.column())) {
            log().warn("{} Rows are scored without such cells.", cell.text());
          }
        });
  }

  private Parsed parsed() {
    Parsed known = parsed;
    if (known == null || !known.json.equals(toJson())) {
      Scorer scorer = Scorer.of(ModelJson.read(toJson(), "the model"));
      FrameColumn features =
          new FrameColumn("features", FrameColumn.Form.VECTOR, trainingColumns());
      known =
          new Parsed(
              toJson(),
              scorer,
              features,
              scorer.bind(features.columns()),
              ConcurrentHashMap.newKeySet());
      parsed = known;
    }
    return known;
  }

  private List<Column> trainingColumns() {
    return FrameColumn.described(Metadata.fromJson(getOrDefault(trainingFeatures())));
  }

  /** Sets {@link #featuresCol}. */
  public FiniteMixtureModel setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Sets {@link #predictionCol}. */
  public FiniteMixtureModel setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  /** Sets {@link #probabilityCol}. */
  public FiniteMixtureModel setProbabilityCol(String name) {
    return with(probabilityCol(), name);
  }

  /** Sets {@link #logDensityCol}. */
  public FiniteMixtureModel setLogDensityCol(String name) {
    return with(logDensityCol(), name);
  }

  /** Sets {@link #leftOutCol}. */
  public FiniteMixtureModel setLeftOutCol(String name) {
    return with(leftOutCol(), name);
  }

  private FiniteMixtureModel with(Param<String> param, String value) {
    set(param, value);
    return this;
  }

  /**
   * Sets {@link #readOptions}, such as {@code "-decimal-mark", "comma"}, in place of any before.
   */
  public FiniteMixtureModel setReadOptions(String... arguments) {
    set(readOptions(), arguments.clone());
    return this;
  }

  /**
   * Returns what the other hosts would warn of in scoring these rows: doubts about their text, and
   * the cells that the model cannot use, by column. It reads the rows.
   */
  public List<String> warnings(Dataset<?> data) {
    requireReadable(data.schema());
    return scoring(data).warnings();
  }

  private FrameScoring scoring(Dataset<?> data) {
    return new FrameScoring(
        data,
        toJson(),
        parsed().scorer,
        getFeaturesCol(),
        parsed().features.columns(),
        TextOptions.parse(getReadOptions()));
  }

  private void requireReadable(StructType schema) {
    TextOptions.parse(getReadOptions());
    if (List.of(schema.fieldNames()).contains(getFeaturesCol())) {
      ScoreColumns.requireVector(schema, getFeaturesCol());
    }
  }

  /**
   * Adds the scores. If it takes any column of strings, it reads the frame once at the call, to
   * decide what they hold.
   *
   * @throws BadInputException if the frame has none of the model's columns, or text is ambiguous
   */
  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    StructType schema = transformSchema(data.schema());
    FrameScoring scoring = scoring(data);
    scoring.doubts().forEach(log()::warn);
    String scores = Identifiable.randomUID("scores");
    Dataset<Row> scored = data.withColumn(scores, scoring.scores());
    List<String> names = ColumnParams.outputs(this);
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).isEmpty()) {
        scored =
            scored.withColumn(
                names.get(i),
                FrameReader.column(scores)
                    .getField(ScoreColumns.SCORES.apply(i).name())
                    .as(names.get(i), schema.apply(names.get(i)).metadata()));
      }
    }
    return scored.drop(scores);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    requireReadable(schema);
    return ColumnParams.transformSchema(schema, this, getK());
  }

  @Override
  public FiniteMixtureModel copy(ParamMap extra) {
    return copyValues(new FiniteMixtureModel(uid), extra).setParent(parent());
  }
}
