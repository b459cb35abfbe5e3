package mixfit.spark.ml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import mixfit.document.ModelJson;
import mixfit.math.Vectors;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.spark.input.FrameCells;
import mixfit.spark.input.InputRow;
import mixfit.table.LeftOutCell;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scores a row's struct as {@link ScoreColumns#SCORES}. Each task reads the model once. */
final class ScoringFunction implements UDF1<Row, Row> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(ScoringFunction.class);

  private final String json;
  private final FrameCells cells;
  private final HashSet<String> warnedOf = new HashSet<>();
  private transient @Nullable RowMatcher matcher;

  ScoringFunction(String json, FrameCells cells) {
    this.json = json;
    this.cells = cells;
  }

  /** Spark scores a small local frame on the driver, where threads may share this function. */
  @Override
  public synchronized Row call(Row struct) {
    List<LeftOutCell> leftOut = new ArrayList<>();
    double[] logJoint = matcher().logJoint(read(struct), leftOut::add);
    for (LeftOutCell cell : leftOut) {
      if (warnedOf.add(cell.column())) {
        LOG.warn(
            "{} Rows are scored without such cells: the model's warnings(frame) counts them, and"
                + " its leftOutCol marks them.",
            cell.text());
      }
    }
    return RowFactory.create(
        Vectors.indexOfLargest(logJoint),
        new DenseVector(Scorer.memberships(logJoint)),
        Scorer.logDensity(logJoint),
        leftOut.isEmpty()
            ? null
            : leftOut.stream().map(LeftOutCell::column).collect(Collectors.joining("; ")));
  }

  /** Returns the cells of a row that the model cannot use. */
  synchronized List<LeftOutCell> leftOut(Row struct) {
    return matcher().leftOut(read(struct));
  }

  private RowMatcher matcher() {
    if (matcher == null) {
      matcher = new RowMatcher(Scorer.of(ModelJson.read(json, "the model")), cells.columns());
    }
    return matcher;
  }

  private InputRow read(Row struct) {
    try {
      return cells.read(struct);
    } catch (BadInputException malformed) {
      throw new BadInputException("A row " + malformed.getMessage() + ".", malformed);
    }
  }
}
