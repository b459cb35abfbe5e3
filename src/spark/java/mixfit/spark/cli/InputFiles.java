package mixfit.spark.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.KryoFailure;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.FrameReader;
import mixfit.spark.input.TableFiles;
import mixfit.table.reading.ReadingNote;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Opens the text files, workbooks or Parquet files that a command line names. */
final class InputFiles {
  private static final Set<String> MARKERS = Set.of("", "?", "NaN", "nan");

  private final SparkSession spark;
  private final Arguments arguments;
  private final String path;
  private List<ReadingNote> notes = List.of();

  InputFiles(SparkSession spark, Arguments arguments) {
    this.spark = spark;
    this.arguments = arguments;
    this.path = arguments.find(InputOption.INPUT).orElseThrow();
  }

  /** Returns the addresses of the files, in the order of their names. */
  List<String> addresses() {
    try {
      // A folder such as year=2020 is searched for files alone, not for a column.
      Dataset<Row> files = spark.read().option("recursiveFileLookup", true).text(pattern());
      return Arrays.stream(files.inputFiles()).sorted().toList();
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      throw unreadable(failure);
    }
  }

  /** Returns the reader's decisions, once the rows have been read. */
  List<ReadingNote> notes() {
    return notes;
  }

  DistributedTable read(List<String> addresses) {
    try {
      return isParquet() ? parquetRows() : textRows(addresses);
    } catch (BadInputException | CancellationException plain) {
      throw plain;
    } catch (Exception failure) {
      // The table reader words the faults of its own files.
      if (!isParquet() && KryoFailure.behind(failure).isEmpty()) {
        throw failure;
      }
      throw unreadable(failure);
    }
  }

  private DistributedTable parquetRows() {
    FrameReader reader = parquet();
    reader.numberInFileOrder();
    Set<String> markers = new HashSet<>(MARKERS);
    markers.addAll(arguments.list(InputOption.MISSING));
    return reader.read(markers);
  }

  private BadInputException unreadable(Throwable failure) {
    return KryoFailure.behind(failure)
        .orElseGet(
            () ->
                new BadInputException(
                    "Cannot read "
                        + path
                        + " ("
                        + KryoFailure.reason(failure)
                        + "): check the path and -format.",
                    failure));
  }

  private boolean isParquet() {
    String byName = path.toLowerCase(Locale.ROOT).matches(".*\\.parquet/?") ? "parquet" : "csv";
    String format = arguments.find(InputOption.FORMAT).orElse(byName).toLowerCase(Locale.ROOT);
    if (!format.equals("csv") && !format.equals("parquet")) {
      throw new BadInputException(
          "The option format must be csv or parquet, not '" + format + "'.");
    }
    return format.equals("parquet");
  }

  private FrameReader parquet() {
    for (InputOption option : arguments.input().keySet()) {
      if (option.isForCsv()) {
        throw new BadInputException(
            "The option " + option.argument() + " is for text files: leave it out.");
      }
    }
    Dataset<Row> frame =
        spark
            .read()
            .option("mergeSchema", true)
            .option("timeZone", "UTC")
            .option("ignoreCorruptFiles", false)
            .option("ignoreMissingFiles", false)
            .parquet(pattern());
    FrameReader reader = new FrameReader(frame);
    List<String> names = List.of(frame.columns());
    chosen(names).forEach(j -> reader.add(names.get(j)));
    arguments
        .find(InputOption.WEIGHT)
        .ifPresent(name -> reader.setWeight(FrameReader.column(name)));
    return reader;
  }

  private DistributedTable textRows(List<String> addresses) {
    TableFiles files =
        new TableFiles(
            spark, addresses, arguments.reading(), arguments.has(InputOption.MULTI_LINE));
    List<String> names = files.names();
    DistributedTable rows =
        files.read(
            chosen(names), arguments.find(InputOption.WEIGHT).map(names::indexOf).orElse(-1));
    notes = files.notes();
    return rows;
  }

  /** Returns the path as Spark's glob. A file that exists is itself, brackets and all. */
  private String pattern() {
    Path literal = new Path(path);
    try {
      return literal.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(literal)
          ? path.replaceAll("[\\[\\]{}*?]", "\\\\$0")
          : path;
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  /** Returns the places of the columns to fit. */
  private List<Integer> chosen(List<String> names) {
    List<String> wanted = arguments.list(InputOption.COLUMNS);
    List<String> unwanted = new ArrayList<>(arguments.list(InputOption.IGNORE));
    arguments.find(InputOption.WEIGHT).ifPresent(unwanted::add);
    for (List<String> given : List.of(wanted, unwanted)) {
      for (String name : given) {
        if (!names.contains(name)) {
          throw FrameReader.absent(name, names);
        }
      }
    }
    List<Integer> places = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if ((wanted.isEmpty() || wanted.contains(names.get(j))) && !unwanted.contains(names.get(j))) {
        places.add(j);
      }
    }
    return places;
  }
}
