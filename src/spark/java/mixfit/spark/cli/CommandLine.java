package mixfit.spark.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.host.Outputs;
import mixfit.host.Reports;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.spark.fit.SparkFit;
import org.apache.spark.sql.SparkSession;

/** Fits a mixture to CSV or Parquet files and prints the result. */
public final class CommandLine {
  private static final int REFUSED = 2;

  private CommandLine() {}

  /** Starts a session and fits, or prints the help. A refusal ends the JVM with status 2. */
  public static void run(List<String> words) {
    if (words.isEmpty() || words.stream().anyMatch(List.of("-h", "-help", "--help")::contains)) {
      System.out.print(usage());
      return;
    }
    try {
      Arguments arguments = Arguments.parse(words);
      Outputs outputs = Outputs.checked(arguments.settings());
      SparkSession spark = SparkSession.builder().appName("mixfit").getOrCreate();
      try {
        run(spark, arguments, outputs, System.out);
      } finally {
        spark.stop();
      }
    } catch (BadInputException refusal) {
      System.err.println(refusal.getMessage());
      System.exit(REFUSED);
    }
  }

  public static void run(
      SparkSession spark, Arguments arguments, Outputs outputs, PrintStream out) {
    Optional<HadoopOutputFile> json = destination(spark, arguments, Options.JSON);
    Optional<HadoopOutputFile> report = destination(spark, arguments, Options.REPORT);
    SparkFit fit = SparkFit.of(InputFiles.read(spark, arguments), arguments.settings());
    ModelDocument model = fit.model();
    out.println(Reports.text(model));
    outputs.write(model, fit.sample());
    json.ifPresent(file -> file.write(ModelJson.write(model)));
    report.ifPresent(file -> file.write(Reports.html(model, fit.sample())));
  }

  private static Optional<HadoopOutputFile> destination(
      SparkSession spark, Arguments arguments, Option<Path> output) {
    return Optional.ofNullable(arguments.addresses().get(output))
        .map(address -> new HadoopOutputFile(address, spark.sparkContext().hadoopConfiguration()));
  }

  private static String usage() {
    return "Usage: spark-submit mixfit-spark.jar -input PATH -json FILE [options]\n\n"
        + "What to read:\n"
        + Arrays.stream(InputOption.values())
            .map(option -> option.usage() + "\n")
            .collect(Collectors.joining())
        + "\nHow to fit, as in Weka:\n"
        + Options.of(Family.GAUSSIAN).stream()
            .map(
                option ->
                    InputOption.usage(
                            option.argument(), option.isFlag() ? "a switch" : option.range())
                        + "\n")
            .collect(Collectors.joining());
  }
}
