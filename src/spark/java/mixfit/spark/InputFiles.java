package mixfit.spark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Opens the CSV or Parquet files that a command line names. */
final class InputFiles {
  private static final Set<String> MARKERS = Set.of("", "?", "NaN", "nan");
  private static final String MALFORMED = "malformed";
  private static final int MOST_COLUMNS = 100_001;

  private final SparkSession spark;
  private final Arguments arguments;
  private final String path;

  private InputFiles(SparkSession spark, Arguments arguments) {
    this.spark = spark;
    this.arguments = arguments;
    this.path = arguments.find(InputOption.INPUT).orElseThrow();
  }

  static Source read(SparkSession spark, Arguments arguments) {
    InputFiles files = new InputFiles(spark, arguments);
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    // With pruning, a line of the wrong length passes unnoticed if no chosen cell is absent.
    spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
    spark.conf().set("spark.sql.files.ignoreCorruptFiles", false);
    spark.conf().set("spark.sql.files.ignoreMissingFiles", false);
    try {
      Frames frames = files.isParquet() ? files.parquet() : files.csv();
      frames.inFileOrder();
      Set<String> markers = new HashSet<>(MARKERS);
      markers.addAll(arguments.list(InputOption.MISSING));
      return frames.read(markers);
    } catch (BadInputException | CancellationException plain) {
      throw plain;
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      throw files.unreadable(failure);
    }
  }

  private BadInputException unreadable(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    return new BadInputException(
        "Cannot read " + path + " (" + reason.strip() + "): check the path and -format.", failure);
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

  private Frames parquet() {
    for (InputOption option : arguments.input().keySet()) {
      if (option.isForCsv()) {
        throw new BadInputException(
            "The option " + option.argument() + " is for CSV files: leave it out.");
      }
    }
    Dataset<Row> frame = spark.read().option("mergeSchema", true).parquet(path);
    Frames frames = new Frames(frame);
    List<String> names = List.of(frame.columns());
    chosen(names).forEach(j -> frames.add(names.get(j)));
    arguments.find(InputOption.WEIGHT).ifPresent(name -> frames.weighBy(Frames.column(name)));
    return frames;
  }

  private Frames csv() {
    List<String> names = header();
    StructType schema = new StructType();
    for (int j = 0; j < names.size(); j++) {
      schema = schema.add("c" + j, DataTypes.StringType);
    }
    Frames frames =
        new Frames(
            csvReader()
                .option("header", !arguments.has(InputOption.NO_HEADER))
                .option("mode", "PERMISSIVE")
                .option("columnNameOfCorruptRecord", MALFORMED)
                .schema(schema.add(MALFORMED, DataTypes.StringType))
                .csv(path));
    frames.malformedIn(Frames.column(MALFORMED));
    for (int j : chosen(names)) {
      frames.add(
          Field.single(names.get(j), Field.Form.TEXT, Column.Kind.NUMERIC), Frames.column("c" + j));
    }
    arguments
        .find(InputOption.WEIGHT)
        .ifPresent(name -> frames.weighBy(Frames.column("c" + names.indexOf(name))));
    return frames;
  }

  private DataFrameReader csvReader() {
    return spark
        .read()
        .option("sep", arguments.find(InputOption.SEPARATOR).orElse(","))
        .option("encoding", encoding())
        .option("multiLine", arguments.has(InputOption.MULTI_LINE))
        .option("escape", "\"")
        .option("maxColumns", MOST_COLUMNS)
        .option("ignoreLeadingWhiteSpace", true)
        .option("ignoreTrailingWhiteSpace", true);
  }

  /** Returns the columns' names, which must be the same in every file. */
  private List<String> header() {
    Dataset<Row> all = csvReader().csv(path);
    int width = all.columns().length;
    if (width == 0) {
      throw Source.empty();
    }
    if (arguments.has(InputOption.NO_HEADER)) {
      return ArrayTable.numbered(width).stream().map(Column::name).toList();
    }
    requireOneHeader(Arrays.stream(all.inputFiles()).sorted().toList());
    Row first = all.first();
    return IntStream.range(0, width)
        .mapToObj(j -> first.isNullAt(j) ? "column " + (j + 1) : first.getString(j))
        .toList();
  }

  /** Spark takes the first line of every file on trust, and drops it. */
  private void requireOneHeader(List<String> files) {
    List<String> lines = files.parallelStream().map(this::firstLine).toList();
    int model = 0;
    for (int i = 1; i < files.size(); i++) {
      if (lines.get(model).isEmpty()) {
        model = i;
      } else if (!lines.get(i).isEmpty() && !lines.get(i).equals(lines.get(model))) {
        throw new BadInputException(
            "The first line of "
                + files.get(i)
                + " differs from that of "
                + files.get(model)
                + ": give every file the same header, or give -no-header if none has one.");
      }
    }
  }

  private String firstLine(String address) {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Path file = new Path(URI.create(address));
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file);
    try (InputStream bytes = file.getFileSystem(hadoop).open(file);
        BufferedReader text =
            new BufferedReader(
                new InputStreamReader(
                    codec == null ? bytes : codec.createInputStream(bytes), encoding()))) {
      return text.lines()
          .map(line -> line.replace("\uFEFF", "").replace("\"", "").strip())
          .filter(line -> !line.isEmpty())
          .findFirst()
          .orElse("");
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  private String encoding() {
    return arguments.find(InputOption.ENCODING).orElse("UTF-8");
  }

  /** Returns the places of the columns to fit. */
  private List<Integer> chosen(List<String> names) {
    List<String> wanted = arguments.list(InputOption.COLUMNS);
    List<String> unwanted = new ArrayList<>(arguments.list(InputOption.IGNORE));
    arguments.find(InputOption.WEIGHT).ifPresent(unwanted::add);
    for (List<String> given : List.of(wanted, unwanted)) {
      for (String name : given) {
        if (!names.contains(name)) {
          throw Frames.absent(name, names);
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
