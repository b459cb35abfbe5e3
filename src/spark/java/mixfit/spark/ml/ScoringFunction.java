package mixfit.spark.ml;

import mixfit.document.ModelJson;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.spark.input.FrameColumn;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;

/** Scores a features cell as {@link ScoreColumns#SCORES}. Each task reads the model once. */
public final class ScoringFunction implements UDF1<@Nullable Object, Row> {
  private static final long serialVersionUID = 1L;

  private final String json;
  private final FrameColumn features;
  private final int clusters;
  private transient Scorer.@Nullable Bound bound;

  /** Refuses a model that does not fit the features, before any job runs. */
  public ScoringFunction(String json, FrameColumn features) {
    this.json = json;
    this.features = features;
    Scorer scorer = Scorer.of(ModelJson.read(json, "the model"));
    this.clusters = scorer.clusters();
    this.bound = scorer.bind(features.columns());
  }

  public int clusters() {
    return clusters;
  }

  private static Scorer.Bound bind(String json, FrameColumn features) {
    return Scorer.of(ModelJson.read(json, "the model")).bind(features.columns());
  }

  @Override
  public Row call(@Nullable Object value) {
    if (bound == null) {
      bound = bind(json, features);
    }
    double[] logJoint = bound.logJoint(cells(value));
    Vector probabilities = Vectors.dense(Scorer.memberships(logJoint));
    return RowFactory.create(probabilities.argmax(), probabilities, Scorer.logDensity(logJoint));
  }

  private double[] cells(@Nullable Object value) {
    try {
      return features.checkedCells(value);
    } catch (BadInputException malformed) {
      throw new BadInputException("A row " + malformed.getMessage() + ".", malformed);
    }
  }
}
