package mixfit.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mixfit.document.ModelDocument;
import mixfit.math.Vectors;
import mixfit.scoring.Scorer;
import mixfit.scoring.Typicality;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.table.Cursor;
import mixfit.table.LeftOutCell;
import mixfit.table.LeftOutTally;
import mixfit.warning.Failures;
import org.jspecify.annotations.Nullable;

/** Scores the rows of one table in turn, and counts the cells that the model cannot use. */
public final class RowScores {
  /** With more clusters, as a registration has, a row gets only its own cluster's probability. */
  static final int MAX_PROBABILITIES = 100;

  private final Scorer scorer;
  private final @Nullable Typicality bulk;
  private final int clusters;
  private final boolean ownOnly;
  private final int width;
  private final LeftOutTally tally = new LeftOutTally();
  private final List<LeftOutCell> leftOut = new ArrayList<>();
  private Scorer.Bound bound;
  private @Nullable Function<double[], Typicality.Score> typicality;
  private @Nullable String failure;
  private long rows;

  /**
   * Prepares to score.
   *
   * @throws BadInputException if the table has none of the model's columns
   */
  public RowScores(ModelDocument model, List<Column> columns) {
    scorer = Scorer.of(model);
    bulk = ofTypicality(() -> Typicality.of(model));
    bind(columns);
    clusters = scorer.clusters();
    ownOnly = model.clusterCount() > MAX_PROBABILITIES;
    width = (ownOnly ? 1 : clusters) + 3;
  }

  /** Goes on with rows of these columns, as in a table whose parts have levels of their own. */
  public void bind(List<Column> columns) {
    bound = scorer.bind(columns);
    Typicality drawn = bulk;
    typicality = drawn == null ? null : ofTypicality(() -> drawn.bind(columns));
  }

  /** Typicality is an extra: if it fails, the rows keep their other scores. */
  private <T> @Nullable T ofTypicality(Supplier<T> work) {
    Failures failures = sentence -> failure = sentence;
    return failures.result("The saved rows' typicality", work).orElse(null);
  }

  /** Returns the number of clusters, with any noise. */
  public int clusters() {
    return clusters;
  }

  /** Returns the names of a row's scores, before any {@link AddedColumns#prefix}. */
  public List<String> names() {
    List<String> names = new ArrayList<>(List.of(AddedColumns.CLUSTER));
    for (int g = 0; g < (ownOnly ? 1 : clusters); g++) {
      names.add(AddedColumns.PROBABILITY + (ownOnly ? "" : "_" + g));
    }
    names.add(AddedColumns.LOG_DENSITY);
    names.add(AddedColumns.TYPICALITY);
    return names;
  }

  /** Reads the rows once, and tells whether they need the column {@link AddedColumns#LEFT_OUT}. */
  public boolean leavesOutAny(InputRows input) {
    AtomicBoolean any = new AtomicBoolean();
    input.forEach(
        (texts, weight, cells) -> {
          Cursor.checkCancelled();
          any.set(any.get() || !bound.leftOut(cells).isEmpty());
        });
    return any.get();
  }

  /** Returns the scores of the next row, which is numbered from 1. */
  public double[] next(double[] cells) {
    return score(rows + 1, cells);
  }

  /** Returns a row's scores, given its number in the whole input. */
  public double[] score(long number, double[] cells) {
    Cursor.checkCancelled();
    rows++;
    leftOut.clear();
    double[] joints = bound.logJoint(cells, leftOut::add);
    tally.add(number, leftOut);
    int cluster = Vectors.indexOfLargest(joints);
    double[] scores = new double[width];
    scores[0] = cluster;
    System.arraycopy(
        Scorer.memberships(joints), ownOnly ? cluster : 0, scores, 1, ownOnly ? 1 : clusters);
    scores[width - 2] = Scorer.logDensity(joints);
    Function<double[], Typicality.Score> current = typicality;
    Typicality.Score typical = current == null ? null : ofTypicality(() -> current.apply(cells));
    scores[width - 1] = typical == null ? Double.NaN : typical.typicality();
    return scores;
  }

  /** Returns the last row's cell under {@link AddedColumns#LEFT_OUT}: the columns' names. */
  public String mark() {
    return leftOut.stream().map(LeftOutCell::column).collect(Collectors.joining("; "));
  }

  /** Returns the number of rows so far. */
  public long rows() {
    return rows;
  }

  /** Returns their cells that were left out. */
  public LeftOutTally tally() {
    return tally;
  }

  /** Returns why any of them has no typicality. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }
}
