package mixfit.spark.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import mixfit.settings.BadInputException;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.FrameColumn;
import mixfit.spark.input.FrameReader;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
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

  private final SparkSession spark;
  private final Arguments arguments;
  private final String path;

  private InputFiles(SparkSession spark, Arguments arguments) {
    this.spark = spark;
    this.arguments = arguments;
    this.path = arguments.find(InputOption.INPUT).orElseThrow();
  }

  static DistributedTable read(SparkSession spark, Arguments arguments) {
    InputFiles files = new InputFiles(spark, arguments);
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    // With pruning, a line of the wrong length passes unnoticed if no chosen cell is absent.
    spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
    spark.conf().set("spark.sql.legacy.javaCharsets", true);
    spark.conf().set("spark.sql.files.ignoreCorruptFiles", false);
    spark.conf().set("spark.sql.files.ignoreMissingFiles", false);
    try {
      FrameReader reader = files.isParquet() ? files.parquet() : files.csv();
      reader.numberInFileOrder();
      Set<String> markers = new HashSet<>(MARKERS);
      markers.addAll(arguments.list(InputOption.MISSING));
      return reader.read(markers);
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

  private FrameReader parquet() {
    for (InputOption option : arguments.input().keySet()) {
      if (option.isForCsv()) {
        throw new BadInputException(
            "The option " + option.argument() + " is for CSV files: leave it out.");
      }
    }
    Dataset<Row> frame = spark.read().option("mergeSchema", true).parquet(pattern());
    FrameReader reader = new FrameReader(frame);
    List<String> names = List.of(frame.columns());
    chosen(names).forEach(j -> reader.add(names.get(j)));
    arguments
        .find(InputOption.WEIGHT)
        .ifPresent(name -> reader.setWeight(FrameReader.column(name)));
    return reader;
  }

  private FrameReader csv() {
    List<String> files = Arrays.stream(textReader().text(pattern()).inputFiles()).sorted().toList();
    CsvDialect dialect =
        CsvDialect.of(files, arguments, JavaSparkContext.fromSparkContext(spark.sparkContext()));
    List<String> names = header(dialect.firstRow());
    StructType schema = new StructType();
    for (int j = 0; j < names.size(); j++) {
      schema = schema.add("c" + j, DataTypes.StringType);
    }
    FrameReader reader =
        new FrameReader(
            csvReader(dialect)
                .option("header", !arguments.has(InputOption.NO_HEADER))
                .option("mode", "PERMISSIVE")
                .option("columnNameOfCorruptRecord", MALFORMED)
                .schema(schema.add(MALFORMED, DataTypes.StringType))
                .csv(pattern()));
    reader.setMalformedColumn(FrameReader.column(MALFORMED));
    for (int j : chosen(names)) {
      reader.add(
          FrameColumn.single(names.get(j), FrameColumn.Form.TEXT, Column.Kind.NUMERIC),
          FrameReader.column("c" + j));
    }
    arguments
        .find(InputOption.WEIGHT)
        .ifPresent(name -> reader.setWeight(FrameReader.column("c" + names.indexOf(name))));
    return reader;
  }

  /** Returns a reader that takes a folder such as year=2020 for files alone, not for a column. */
  private DataFrameReader textReader() {
    return spark.read().option("recursiveFileLookup", true);
  }

  private DataFrameReader csvReader(CsvDialect dialect) {
    return textReader()
        .option("sep", dialect.separator())
        .option("encoding", dialect.encoding().name())
        .option("multiLine", dialect.unsplittable())
        .option("escape", "\"")
        .option("maxColumns", CsvInspector.MAX_COLUMNS)
        .option("ignoreLeadingWhiteSpace", true)
        .option("ignoreTrailingWhiteSpace", true);
  }

  private List<String> header(List<String> first) {
    if (arguments.has(InputOption.NO_HEADER)) {
      return ArrayTable.numbered(first.size()).stream().map(Column::name).toList();
    }
    return IntStream.range(0, first.size())
        .mapToObj(j -> first.get(j).isEmpty() ? "column " + (j + 1) : first.get(j))
        .toList();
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
