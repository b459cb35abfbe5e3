package mixfit.spark.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.JavaSerialized;
import mixfit.spark.execution.TreeReduction;
import mixfit.table.Column;
import mixfit.table.reading.AllColumns;
import mixfit.table.reading.Field;
import mixfit.table.reading.FileShape;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.ReadingNote;
import mixfit.table.reading.Source;
import mixfit.table.reading.Tally;
import mixfit.warning.Words;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Reads text files and workbooks by the rules of the table reader. The driver looks at each file's
 * first lines; tasks tally the parts; the driver joins the tallies and decides on the columns.
 */
public final class TableFiles {
  /** The bytes, over all files, that the driver may search to find their encodings. */
  private static final long ENCODING_BYTES = 1L << 26;

  private static final long MIN_ENCODING_BYTES = 1L << 16;

  /** A line's number within its part takes this many bits, and the part's index the rest. */
  static final int LINE_BITS = 40;

  private final SparkSession spark;
  private final Configuration hadoop;
  private final List<Piece> pieces = new ArrayList<>();

  /** The index of the first piece of each partition, and then the number of pieces. */
  private final List<Integer> bounds = new ArrayList<>(List.of(0));

  private List<ReadingNote> notes = List.of();

  /** A part, and the shape of its file. */
  record Piece(FilePart part, FileShape shape) implements Serializable {
    boolean isFirst() {
      return part.start() == 0;
    }
  }

  /**
   * Looks at the files.
   *
   * @param whole whether one task must read each file, since its cells may hold line ends
   */
  public TableFiles(
      SparkSession spark, List<String> addresses, ReadSettings settings, boolean whole) {
    this.spark = spark;
    this.hadoop = spark.sparkContext().hadoopConfiguration();
    long limit = Math.max(MIN_ENCODING_BYTES, ENCODING_BYTES / Math.max(1, addresses.size()));
    List<Piece> files = new ArrayList<>();
    Iterator<FilePart> rest = addresses.stream().map(FilePart::whole).iterator();
    while (files.isEmpty() && rest.hasNext()) {
      FilePart file = rest.next();
      FileShape.of(file.source(hadoop), settings, limit)
          .ifPresent(shape -> files.add(new Piece(file, shape)));
    }
    Piece first = files.stream().findFirst().orElseThrow(DistributedTable::empty);
    List<FilePart> others = new ArrayList<>();
    rest.forEachRemaining(others::add);
    files.addAll(
        others.parallelStream()
            .flatMap(
                file ->
                    first
                        .shape
                        .sibling(file.source(hadoop), first.part.name(), limit)
                        .map(shape -> new Piece(file, shape))
                        .stream())
            .toList());
    divide(files, whole);
  }

  /** Cuts large files and groups small ones, to the sizes that Spark's own readers take. */
  private void divide(List<Piece> files, boolean whole) {
    long[] lengths = files.parallelStream().mapToLong(file -> length(file.part)).toArray();
    long opening = bytes("spark.sql.files.openCostInBytes");
    long share =
        (Arrays.stream(lengths).sum() + opening * files.size())
            / spark.sparkContext().defaultParallelism();
    long size = Math.min(bytes("spark.sql.files.maxPartitionBytes"), Math.max(opening, share));
    long filled = 0;
    for (int f = 0; f < lengths.length; f++) {
      Piece file = files.get(f);
      long step = Math.max(size, file.shape.minFirstPart());
      boolean cut = !whole && lengths[f] > step && file.part.isSplittable(hadoop);
      for (long start = 0; start < lengths[f]; start += cut ? step : lengths[f]) {
        long length = cut ? Math.min(step, lengths[f] - start) : lengths[f];
        if (filled > 0 && filled + length > size) {
          bounds.add(pieces.size());
          filled = 0;
        }
        pieces.add(
            cut ? new Piece(new FilePart(file.part.address(), start, length), file.shape) : file);
        filled += length + opening;
      }
    }
    bounds.add(pieces.size());
  }

  private long bytes(String setting) {
    return JavaUtils.byteStringAsBytes(spark.conf().get(setting));
  }

  private long length(FilePart file) {
    try {
      return file.path().getFileSystem(hadoop).getFileStatus(file.path()).getLen();
    } catch (IOException failure) {
      throw file.source(hadoop).unreadable(failure);
    }
  }

  /** Returns the names of all the files' columns. */
  public List<String> names() {
    return pieces.get(0).shape.names();
  }

  /** Returns the reader's decisions, once the rows have been read. */
  public List<ReadingNote> notes() {
    return notes;
  }

  /**
   * Makes the first pass, and returns the rows.
   *
   * @param chosen the places of the columns to fit
   * @param weight the place of the weights, or -1
   */
  public DistributedTable read(List<Integer> chosen, int weight) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<JavaSerialized<Shared>> shared =
        context.broadcast(
            new JavaSerialized<>(
                new Shared(new SerializableConfiguration(hadoop), pieces, bounds)));
    JavaRDD<Integer> partitions =
        context.parallelize(new ArrayList<>(bounds.subList(1, bounds.size())), bounds.size() - 1);
    List<Tally> tallies =
        TreeReduction.<Integer, List<Tally>>reduce(
            partitions,
            (partition, unused) -> shared.value().content().tally(partition),
            (earlier, later) -> Stream.concat(earlier.stream(), later.stream()).toList());
    long[] linesAbove = new long[pieces.size()];
    long[] firstIds = new long[pieces.size() + 1];
    Tally all = join(tallies, linesAbove, firstIds);
    FileShape.Plan plan = plan(all, Set.copyOf(chosen), weight, linesAbove);
    notes = plan.notes();
    if (all.rows() == 0) {
      throw DistributedTable.empty();
    }
    List<Field> fields =
        new ArrayList<>(plan.fields().stream().filter(field -> field.source() != weight).toList());
    List<Column> columns =
        fields.stream().map(field -> new Column(field.name(), field.kind(), List.of())).toList();
    if (weight >= 0) {
      fields.add(
          plan.fields().stream()
              .filter(field -> field.source() == weight && field.kind() == Column.Kind.NUMERIC)
              .findAny()
              .orElseThrow(
                  () ->
                      Words.refusal(
                          "Column '%s' is to hold the weights, but has no numbers: name another.",
                          names().get(weight))));
    }
    JavaRDD<InputRow> rows =
        partitions.mapPartitionsWithIndex(
            (partition, unused) ->
                new PartRows(shared.value().content(), partition, fields, weight >= 0, firstIds),
            false);
    AllColumns every = AllColumns.of(pieces.get(0).shape, all, plan.fields());
    JavaRDD<WholeRows.Line> lines =
        partitions.mapPartitionsWithIndex(
            (partition, unused) ->
                new PartRows(shared.value().content(), partition, fields, weight >= 0, firstIds)
                    .withTexts(every),
            false);
    return DistributedTable.ofFiles(
        columns, rows, () -> new WholeRows(every.names(), lines), all.rows(), weight >= 0);
  }

  /** Joins the tallies, and notes the lines above each piece and the id of its first row. */
  private Tally join(List<Tally> tallies, long[] linesAbove, long[] firstIds) {
    Tally all = null;
    for (int from = 0, to; from < pieces.size(); from = to) {
      Tally file = tallies.get(from);
      firstIds[from + 1] = firstIds[from] + file.rows();
      for (to = from + 1; to < pieces.size() && !pieces.get(to).isFirst(); to++) {
        linesAbove[to] = linesAbove[to - 1] + tallies.get(to - 1).lines();
        firstIds[to + 1] = firstIds[to] + tallies.get(to).rows();
        file.join(tallies.get(to));
      }
      // The footer's lines are the file's last, whichever pieces hold them.
      long end = firstIds[from] + file.end().rows();
      for (int piece = from + 1; piece <= to; piece++) {
        firstIds[piece] = Math.min(firstIds[piece], end);
      }
      all = all == null ? file : all.join(file);
    }
    return Objects.requireNonNull(all);
  }

  private FileShape.Plan plan(Tally all, Set<Integer> chosen, int weight, long[] linesAbove) {
    try {
      return pieces
          .get(0)
          .shape
          .plan(
              all,
              column -> column == weight || chosen.contains(column),
              line -> {
                int piece = (int) (line >> LINE_BITS);
                return "line "
                    + (linesAbove[piece] + line - ((long) piece << LINE_BITS))
                    + " of "
                    + pieces.get(piece).part.name();
              });
    } catch (BadInputException refusal) {
      if (all.isMalformed() && !pieces.stream().allMatch(Piece::isFirst)) {
        throw new BadInputException(
            refusal.getMessage() + " If quoted cells hold line ends, give -multi-line.", refusal);
      }
      throw refusal;
    }
  }

  /** What every task needs. */
  record Shared(SerializableConfiguration hadoop, List<Piece> pieces, List<Integer> bounds)
      implements Serializable {
    Source source(int piece) {
      return pieces.get(piece).part.source(hadoop.value());
    }

    List<Tally> tally(int partition) {
      return IntStream.range(bounds.get(partition), bounds.get(partition + 1))
          .mapToObj(
              i ->
                  pieces
                      .get(i)
                      .shape
                      .tally(source(i), pieces.get(i).isFirst(), (long) i << LINE_BITS))
          .toList();
    }
  }
}
