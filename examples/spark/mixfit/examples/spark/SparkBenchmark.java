package mixfit.examples.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.document.ModelJson;
import mixfit.examples.spark.Meter.Cost;
import mixfit.spark.FiniteMixture;
import mixfit.spark.FiniteMixtureModel;
import org.apache.spark.ml.clustering.GaussianMixture;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Plain EM with full covariances in mixfit and in Spark ML, on one cached DataFrame. An iteration's
 * cost is the difference between a long fit and a short one, which leaves out the preparation.
 */
public final class SparkBenchmark {
  private static final int ROWS = 2_000_000;
  private static final int COLUMNS = 16;
  private static final int CLUSTERS = 8;
  private static final int SHORT = 2;

  /** Centres this close together overlap, so that every row counts in several clusters. */
  private static final double CENTRE_SPREAD = 0.7;

  private final SparkSession spark;
  private final Path start;

  private SparkBenchmark(SparkSession spark, Path start) {
    this.spark = spark;
    this.start = start;
  }

  /** Runs the parts named, {@code speed} and {@code traffic}, or both. */
  public static void main(String[] words) throws IOException, TimeoutException {
    List<String> known = List.of("speed", "traffic");
    List<String> parts = words.length == 0 ? known : List.of(words);
    if (!known.containsAll(parts)) {
      System.err.println("Name speed or traffic, or nothing for both.");
      System.exit(2);
    }
    Path start = Files.writeString(Files.createTempFile("start", ".json"), startJson());
    try (SparkSession spark = SparkSession.builder().appName("benchmark").getOrCreate()) {
      SparkBenchmark benchmark = new SparkBenchmark(spark, start);
      if (parts.contains("speed")) {
        benchmark.speed();
      }
      if (parts.contains("traffic")) {
        benchmark.traffic();
      }
    } finally {
      Files.delete(start);
    }
  }

  private void speed() throws TimeoutException {
    int cores = spark.sparkContext().defaultParallelism();
    Dataset<Row> data = cached(ROWS, cores);
    print("%,d x %d, G = %d, %d cores, Spark %s", ROWS, COLUMNS, CLUSTERS, cores, spark.version());
    print("%-10s%20s%20s", "", "s per iteration", "s for " + SHORT + " iterations");
    double ours = time("mixfit", this::mixfit, data, 40);
    double theirs = time("Spark ML", this::sparkMl, data, 8);
    print("mixfit is %.1f times as fast per iteration.%n", theirs / ours);
    data.unpersist(true);
  }

  private interface Tool {
    Cost fit(Dataset<Row> data, int iterations) throws TimeoutException;
  }

  private static double time(String name, Tool tool, Dataset<Row> data, int iterations)
      throws TimeoutException {
    tool.fit(data, SHORT); // Warms the compiler.
    Cost longer = tool.fit(data, iterations);
    Cost shorter = tool.fit(data, SHORT);
    double seconds = longer.perIterationBeyond(shorter).seconds();
    print("%-10s%20.3f%20.1f", name, seconds, shorter.seconds());
    return seconds;
  }

  private void traffic() throws TimeoutException {
    print("mixfit's bytes per iteration, and those that reach the driver in a whole short fit");
    print(
        "%10s%12s%12s%12s%12s%12s",
        "rows", "partitions", "broadcast", "shuffled", "to driver", "whole fit");
    for (int[] shape : new int[][] {{ROWS / 10, 2}, {ROWS, 2}, {ROWS / 10, 64}}) {
      Dataset<Row> data = cached(shape[0], shape[1]);
      Cost shorter = mixfit(data, SHORT);
      Cost each = mixfit(data, SHORT + 4).perIterationBeyond(shorter);
      print(
          "%,10d%12d%,12.0f%,12.0f%,12.0f%,12.0f",
          shape[0],
          shape[1],
          each.broadcast(),
          each.shuffled(),
          each.collected(),
          shorter.collected());
      data.unpersist(true);
    }
  }

  private Cost mixfit(Dataset<Row> data, int iterations) throws TimeoutException {
    String options =
        "-covariance VVV -acceleration NONE -tolerance 0 -max-iterations " + iterations;
    String[] words = ("-start FILE " + options).split(" ");
    words[1] = start.toString();
    FiniteMixture estimator = new FiniteMixture().setOptions(words);
    return Meter.of(spark.sparkContext(), () -> iterations(estimator.fit(data)));
  }

  private static int iterations(FiniteMixtureModel model) {
    return Objects.requireNonNull(ModelJson.read(model.toJson(), "the model").fit()).iterations();
  }

  private Cost sparkMl(Dataset<Row> data, int iterations) throws TimeoutException {
    GaussianMixture estimator = new GaussianMixture();
    estimator.setK(CLUSTERS).setTol(0).setMaxIter(iterations).setSeed(1);
    return Meter.of(spark.sparkContext(), () -> estimator.fit(data).summary().numIter());
  }

  private Dataset<Row> cached(int rows, int partitions) {
    Dataset<Row> data =
        spark.createDataFrame(
            spark
                .range(0, rows, 1, partitions)
                .javaRDD()
                .map(id -> RowFactory.create(Vectors.dense(row(id)))),
            new StructType().add("features", SQLDataTypes.VectorType()));
    data.cache().count();
    return data;
  }

  private static double[] row(long id) {
    SplittableRandom centre = new SplittableRandom(-1 - id % CLUSTERS);
    SplittableRandom noise = new SplittableRandom(id);
    double[] row = new double[COLUMNS];
    Arrays.setAll(row, j -> CENTRE_SPREAD * centre.nextGaussian() + noise.nextGaussian());
    return row;
  }

  /** Returns a start like Spark ML's: broad spheres around a few rows. */
  private static String startJson() {
    double[][] sphere = new double[COLUMNS][COLUMNS];
    IntStream.range(0, COLUMNS).forEach(j -> sphere[j][j] = 2);
    return IntStream.range(0, CLUSTERS)
        .mapToObj(
            g ->
                "{\"weight\":%s,\"mean\":%s,\"covariance\":%s}"
                    .formatted(
                        1.0 / CLUSTERS, Arrays.toString(row(g)), Arrays.deepToString(sphere)))
        .collect(
            Collectors.joining(
                ",", "{\"format\":1,\"family\":\"gaussian\",\"components\":[", "]}"));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
