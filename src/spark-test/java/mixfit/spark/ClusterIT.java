package mixfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import mixfit.document.ModelJson;
import mixfit.settings.Family;
import mixfit.spark.Installation.Running;
import mixfit.table.ArrayTable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A standalone master and two workers, each in its own process. It takes minutes. */
@Tag("cluster")
class ClusterIT {
  private static final Pattern COLLECTION = Pattern.compile("Pause Full .*->(\\d+)M");

  @TempDir static Path home;
  private static Installation spark;
  private static String master;

  @BeforeAll
  static void startCluster() throws Exception {
    spark = new Installation(home);
    master = spark.startCluster(2);
  }

  @AfterAll
  static void stopCluster() {
    spark.stop();
  }

  private static Running fit(
      Path input, List<String> options, List<String> javaOptions, String... sparkSettings)
      throws Exception {
    List<String> sparkOptions = new ArrayList<>(List.of("--master", master));
    // Waiting for both executors gives each a share of the cached blocks.
    sparkOptions.addAll(List.of("--conf", "spark.cores.max=2"));
    sparkOptions.addAll(List.of("--conf", "spark.scheduler.minRegisteredResourcesRatio=1"));
    sparkOptions.addAll(List.of("--conf", "spark.scheduler.maxRegisteredResourcesWaitingTime=2m"));
    for (String setting : sparkSettings) {
      sparkOptions.addAll(List.of("--conf", setting));
    }
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-input", input.toString(), "-json", input + ".json"));
    return spark.submit(javaOptions, sparkOptions, arguments);
  }

  @ParameterizedTest
  @CsvSource({
    "JavaSerializer, -acceleration NONE -tolerance 0 -max-iterations 40",
    "KryoSerializer, -algorithm SEM_MEAN -no-polish -burn-in 10 -chain-length 30"
  })
  void killingAnExecutorInMidFitChangesNothing(String serializer, String text) throws Exception {
    double[][] rows = Fixtures.groups(100_000, 1);
    Path input = Fixtures.csv(home.resolve(serializer + ".csv"), "x1,x2,x3", rows);
    Path json = Path.of(input + ".json");
    List<String> options = new ArrayList<>(List.of(text.split(" ")));
    options.addAll(List.of("-covariance", "VVV", "-start", Fixtures.start(home).toString()));
    String[] settings = {
      "spark.serializer=org.apache.spark.serializer." + serializer,
      "spark.sql.files.maxPartitionBytes=1500000"
    };
    fit(input, options, List.of(), settings).finish();
    String undisturbed = Files.readString(json);
    Files.delete(json);

    Running driver = fit(input, options, List.of(), settings);
    driver.await("Got job 15 ");
    assertThat(spark.executors()).hasSize(2);
    spark.executors().get(0).destroyForcibly();
    assertThat(driver.finish())
        .containsSubsequence("Lost executor", "Got job 35 ")
        .contains("No more replicas available for rdd_");

    assertThat(json).hasContent(undisturbed);
    Fixtures.assertSameModel(
        ModelJson.read(json),
        Fixtures.local(ArrayTable.of(rows), Family.GAUSSIAN, options.toArray(String[]::new)));
  }

  @Test
  void theDriversHeapDoesNotGrowWithTheRows() throws Exception {
    int few = liveMegabytes(200_000);
    int many = liveMegabytes(4_000_000);
    System.out.printf("Driver's live heap: %d MB at 200,000 rows, %d MB at 4,000,000%n", few, many);
    assertThat(many - few).isLessThan(20); // The added rows' numbers alone take 87 MB.
  }

  /** Returns the most that any full collection, made every two seconds, left on the driver. */
  private static int liveMegabytes(int rows) throws Exception {
    Path input = Fixtures.csv(home.resolve(rows + ".csv"), "x1,x2,x3", Fixtures.groups(rows, 2));
    String output =
        fit(
                input,
                List.of("-N", "3", "-covariance", "VVV"),
                List.of("-Xlog:gc"),
                "spark.cleaner.periodicGC.interval=2s")
            .finish();
    return COLLECTION
        .matcher(output)
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .max()
        .orElseThrow();
  }
}
