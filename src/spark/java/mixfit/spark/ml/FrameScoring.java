package mixfit.spark.ml;

import static org.apache.spark.sql.functions.udf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.TreeReduction;
import mixfit.spark.input.FrameCells;
import mixfit.spark.input.FrameReader;
import mixfit.table.Column;
import mixfit.table.LeftOutCell;
import mixfit.table.LeftOutTally;
import mixfit.table.Names;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.ReadingNote;
import mixfit.warning.Words;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A model matched to a DataFrame. Its columns are taken from the vector of features, and those that
 * are not there from the frame's own columns, by name.
 */
public final class FrameScoring {
  private static final int NAMES_SHOWN = 8;

  private final Dataset<?> frame;
  private final FrameReader reader;
  private final ScoringFunction function;

  /**
   * Matches the columns, which takes a job if any of them holds strings.
   *
   * @param training the columns of a vector whose metadata name none
   * @throws BadInputException if the frame has none of the model's columns, or text is ambiguous
   */
  public FrameScoring(
      Dataset<?> frame,
      String json,
      Scorer scorer,
      String featuresCol,
      List<Column> training,
      ReadSettings settings) {
    this.frame = frame;
    reader = new FrameReader(frame);
    List<String> names = List.of(frame.columns());
    if (names.contains(featuresCol)) {
      reader.addVector(featuresCol, training);
    }
    Set<String> lacking = lacking(scorer, reader.columns());
    // Spark's names for a file with no header, which the binding may match by position.
    boolean numbered = names.stream().allMatch(name -> name.matches("_c\\d+"));
    names.stream()
        .filter(name -> !name.equals(featuresCol) && (numbered || lacking.contains(plain(name))))
        .forEach(reader::add);
    if (reader.columns().isEmpty()) {
      throw Words.refusal(
          "The data share no column with the model: give a vector called '%s', or the columns %s.",
          featuresCol,
          Words.list(scorer.columns().stream().map(Column::name).toList(), NAMES_SHOWN));
    }
    FrameCells cells = reader.cells(settings);
    scorer.bind(cells.columns()); // Refuses here, and not in a task.
    function = new ScoringFunction(json, cells);
  }

  private static String plain(String name) {
    return Names.distinct(List.of(Column.numeric(name))).get(0).name();
  }

  /** Returns the names of the model's columns that are not among these. */
  private static Set<String> lacking(Scorer scorer, List<Column> columns) {
    double[] blank = new double[columns.size()];
    Arrays.fill(blank, Double.NaN);
    Stream<String> names = scorer.columns().stream().map(Column::name);
    try {
      if (!columns.isEmpty()) {
        names = scorer.bind(columns).leftOut(blank).stream().map(LeftOutCell::column);
      }
    } catch (BadInputException noneShared) {
      // All are lacking.
    }
    return names.map(FrameScoring::plain).collect(Collectors.toSet());
  }

  /** Returns the expression of a row's {@link ScoreColumns#SCORES}. */
  public org.apache.spark.sql.Column scores() {
    return udf(function, ScoreColumns.SCORES).apply(reader.struct());
  }

  /** Returns the reader's doubts about the strings. */
  public List<String> doubts() {
    return reader.notes().stream().filter(ReadingNote::isDoubtful).map(ReadingNote::text).toList();
  }

  /** Returns the doubts, and the account of the cells that are left out, which reads the rows. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(doubts());
    JavaRDD<Row> rows = frame.select(reader.struct()).javaRDD();
    if (rows.getNumPartitions() > 0) {
      tally(rows, function).warning().ifPresent(warning -> warnings.add(warning.text()));
    }
    return warnings;
  }

  private static LeftOutTally tally(JavaRDD<Row> rows, ScoringFunction function) {
    return TreeReduction.reduce(
        rows.zipWithIndex().map(numbered -> numbered),
        (partition, rest) -> {
          LeftOutTally tally = new LeftOutTally();
          rest.forEachRemaining(
              row -> tally.add(row._2() + 1, function.leftOut(row._1().getStruct(0))));
          return tally;
        },
        (earlier, later) -> {
          earlier.add(later);
          return earlier;
        });
  }
}
