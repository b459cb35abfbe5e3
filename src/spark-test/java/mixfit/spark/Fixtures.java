package mixfit.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.data.Progress;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.engine.Engine;
import mixfit.host.Assignments;
import mixfit.host.InputRows;
import mixfit.host.ReaderRows;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.spark.cli.Arguments;
import mixfit.spark.cli.CommandLine;
import mixfit.spark.execution.JavaSerialized;
import mixfit.table.ArrayTable;
import mixfit.table.Table;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.Source;
import mixfit.table.reading.TableReader;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** One Spark session for all tests, simulated rows, and the comparison of two models. */
final class Fixtures {
  private static final double RELATIVE = 1e-9;

  private Fixtures() {}

  /** Uses Kryo, which is the harder case: SubmitIT uses the default. */
  static SparkSession spark() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.sql.warehouse.dir", "target/spark/warehouse")
        .getOrCreate();
  }

  static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }

  /** Returns three overlapping groups in three columns, each with its own spread. */
  static double[][] groups(int rows, long seed) {
    Random random = new Random(seed);
    double[][] all = new double[rows][];
    for (int i = 0; i < rows; i++) {
      int group = random.nextInt(6) % 4 % 3;
      double shared = random.nextGaussian();
      all[i] =
          new double[] {
            4 * group + shared,
            (group == 1 ? 4 : 0) + 0.3 * group * shared + random.nextGaussian(),
            1000 + (1 + 0.5 * group) * random.nextGaussian()
          };
    }
    return all;
  }

  /** Writes a rough start for {@link #groups}. */
  static Path start(Path folder) throws IOException {
    String part = "{\"weight\":%s,\"mean\":[%s,1000],\"covariance\":[[2,0,0],[0,2,0],[0,0,2]]}";
    return Files.writeString(
        folder.resolve("start.json"),
        "{\"format\":1,\"family\":\"gaussian\",\"components\":["
            + String.join(
                ",",
                part.formatted("0.4", "1,1"),
                part.formatted("0.3", "3,3"),
                part.formatted("0.3", "7,1"))
            + "]}");
  }

  static Dataset<Row> frame(double[][] rows, int partitions) {
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    return frame(rows, ones, partitions);
  }

  /** Returns a frame of features and weights. Of every three partitions, the middle is empty. */
  static Dataset<Row> frame(double[][] rows, double[] weights, int partitions) {
    int[] filled = IntStream.range(0, partitions).filter(p -> p % 3 != 1).toArray();
    var sent = context().broadcast(new JavaSerialized<>(List.of(rows, new double[][] {weights})));
    return spark()
        .createDataFrame(
            context()
                .parallelize(IntStream.range(0, partitions).boxed().toList(), partitions)
                .flatMap(
                    partition -> {
                      double[][] cells = sent.value().content().get(0);
                      double[] counts = sent.value().content().get(1)[0];
                      long place = Arrays.binarySearch(filled, partition);
                      int from = (int) (place * cells.length / filled.length);
                      int to =
                          place < 0 ? from : (int) ((place + 1) * cells.length / filled.length);
                      return IntStream.range(from, to)
                          .mapToObj(i -> RowFactory.create(Vectors.dense(cells[i]), counts[i]))
                          .iterator();
                    }),
            new StructType().add("features", SQLDataTypes.VectorType()).add("weight", "double"));
  }

  static Path csv(Path file, String header, double[][] rows) throws IOException {
    List<String> lines = new ArrayList<>(List.of(header));
    for (double[] row : rows) {
      lines.add(Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }
    return Files.write(file, lines);
  }

  /** What a command line printed, and what failed after its fit. */
  record Run(String out, String err, List<String> failures) {}

  static Run run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> failures =
        CommandLine.run(
            spark(),
            Arguments.parse(Arrays.stream(words).map(Object::toString).toList()),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Run(out.toString(UTF_8), err.toString(UTF_8), failures);
  }

  /** Saves a file's rows as Weka's and ELKI's command lines do, and returns their account. */
  static List<String> saveOnOneMachine(
      ModelDocument model, Path input, ReadSettings settings, Path output) {
    TableReader reader = TableReader.open(Source.of(input), settings);
    InputRows rows = new ReaderRows(reader);
    return Assignments.write(OutputFile.checked(output), model, rows, count -> {}).warnings();
  }

  /** Reads a file on one machine. */
  static Table table(Path file) {
    TableReader reader = TableReader.open(Source.of(file), ReadSettings.NONE);
    double[][] rows = reader.readAll().toArray(double[][]::new);
    return ArrayTable.of(reader.columns(), rows);
  }

  static ModelDocument local(Table table, Family family, String... options) {
    return Engine.fit(table, Settings.parse(family, List.of(options)), Progress.NONE);
  }

  static ModelDocument document(FiniteMixtureModel model) {
    return ModelJson.read(model.toJson(), "the model");
  }

  /** Holds two models to one part in a billion. */
  static void assertSameModel(ModelDocument actual, ModelDocument expected) {
    assertThat(actual.covariance()).isEqualTo(expected.covariance());
    assertThat(actual.attributes()).isEqualTo(expected.attributes());
    assertThat(actual.nominal()).isEqualTo(expected.nominal());
    assertThat(actual.warnings()).isEqualTo(expected.warnings());
    assertThat(actual.components()).hasSameSizeAs(expected.components());
    assertClose(new double[] {actual.fit().bic()}, new double[] {expected.fit().bic()});
    for (int g = 0; g < expected.components().size(); g++) {
      Component one = actual.components().get(g);
      Component other = expected.components().get(g);
      assertClose(new double[] {one.weight()}, new double[] {other.weight()});
      assertClose(one.mean(), other.mean());
      assertClose(flat(one.covariance()), flat(other.covariance()));
      assertClose(flat(one.find("probabilities")), flat(other.find("probabilities")));
    }
  }

  private static double[] flat(double[][] matrix) {
    return matrix == null
        ? new double[0]
        : Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }

  private static void assertClose(double[] actual, double[] expected) {
    double size = Arrays.stream(expected).map(Math::abs).max().orElse(0);
    assertThat(actual).containsExactly(expected, within(RELATIVE * size));
  }
}
