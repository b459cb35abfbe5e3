package mixfit.spark.input;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.spark.execution.TreeReduction;
import mixfit.table.reading.FileShape;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.Tally;
import mixfit.table.reading.TextColumns;
import mixfit.warning.Words;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StringType;

/** The reader's first pass over a DataFrame's strings, which decides what each column holds. */
final class TextTyping {
  private TextTyping() {}

  /**
   * Runs one job. All the strings take part, since one column may show another's decimal mark.
   *
   * @param wanted the columns to decide on; the plan's fields are theirs, in the frame's order
   */
  static FileShape.Plan plan(Dataset<?> frame, List<String> wanted, ReadSettings settings) {
    if (frame.isStreaming()) {
      throw Words.refusal(
          "Column '%s' is text, and how to read it is decided from all its cells: score the stream"
              + " in foreachBatch.",
          wanted.get(0));
    }
    List<String> all = List.of(frame.columns());
    List<String> names =
        Stream.of(frame.schema().fields())
            .filter(field -> field.dataType() instanceof StringType)
            .map(field -> field.name())
            .filter(name -> all.indexOf(name) == all.lastIndexOf(name))
            .toList();
    TextColumns columns = new TextColumns(names, settings);
    JavaRDD<List<String>> rows =
        frame
            .select(names.stream().map(FrameReader::column).toArray(Column[]::new))
            .javaRDD()
            .map(TextTyping::texts);
    List<Tally> tallies =
        rows.getNumPartitions() == 0
            ? List.of()
            : TreeReduction.<List<String>, List<Tally>>reduce(
                rows,
                (partition, rest) ->
                    List.of(columns.tally(rest, (long) partition << TableFiles.LINE_BITS)),
                (earlier, later) -> Stream.concat(earlier.stream(), later.stream()).toList());
    List<Long> rowsAbove = new ArrayList<>();
    Iterator<List<String>> none = List.<List<String>>of().iterator();
    Tally whole = columns.tally(none, 0);
    for (Tally tally : tallies) {
      rowsAbove.add(whole.rows());
      whole.join(tally);
    }
    return columns.plan(
        whole,
        j -> wanted.contains(names.get(j)),
        line -> {
          long partition = line >> TableFiles.LINE_BITS;
          long within = line - (partition << TableFiles.LINE_BITS);
          return "row " + (rowsAbove.get((int) partition) + within);
        });
  }

  private static List<String> texts(Row row) {
    return IntStream.range(0, row.length())
        .mapToObj(j -> Objects.requireNonNullElse(row.getString(j), ""))
        .toList();
  }
}
