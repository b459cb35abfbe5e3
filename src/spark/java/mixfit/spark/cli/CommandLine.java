package mixfit.spark.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.host.Origin;
import mixfit.host.Program;
import mixfit.host.Reports;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.spark.fit.SparkFit;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.output.OutputFiles;
import mixfit.table.reading.ReadSettings;
import mixfit.warning.Failures;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;

/** Fits a mixture to text, xlsx or Parquet files and prints the result. */
public final class CommandLine {
  private static final int REFUSED = 2;
  private static final String NO_OUTPUT = "The result could not be written to standard output.";

  private static final String COMMAND = "mixfit\\.spark\\.(Main|cli\\..*)";
  private static final String LAUNCHERS =
      "(javax?|jdk|scala|org\\.apache\\.(spark\\.deploy|hadoop))\\..*";

  private CommandLine() {}

  /**
   * Fits in the caller's session or else in a new one, or prints the help. If the JVM was started
   * for this command, a refusal ends it with status 2 and a failed output with 1. Otherwise both
   * are thrown.
   */
  public static void run(List<String> words) {
    List<String> failures;
    try {
      if (words.isEmpty() || words.stream().anyMatch(List.of("-h", "-help", "--help")::contains)) {
        System.out.print(usage());
        failures = System.out.checkError() ? List.of(NO_OUTPUT) : List.of();
        failures.forEach(System.err::println);
      } else {
        failures = runInSession(Arguments.parse(words));
      }
    } catch (BadInputException refusal) {
      if (!isWholeProgram()) {
        throw refusal;
      }
      System.err.println(refusal.getMessage());
      System.exit(REFUSED);
      return;
    }
    if (!failures.isEmpty()) {
      if (!isWholeProgram()) {
        throw new BadInputException(String.join(" ", failures));
      }
      System.exit(Program.FAILED);
    }
  }

  /** Stopping a session stops its context, so only a context that was started here is stopped. */
  private static List<String> runInSession(Arguments arguments) {
    if (SparkEnv.get() != null) {
      return run(SparkSession.builder().getOrCreate(), arguments, System.out, System.err);
    }
    SparkSession spark = SparkSession.builder().appName("mixfit").getOrCreate();
    try {
      return run(spark, arguments, System.out, System.err);
    } finally {
      spark.stop();
    }
  }

  /** Tells whether nothing but Java and spark-submit stands between the JVM's start and Main. */
  private static boolean isWholeProgram() {
    List<StackWalker.StackFrame> frames = StackWalker.getInstance().walk(Stream::toList);
    return frames.get(frames.size() - 1).getMethodName().equals("main")
        && frames.stream()
            .allMatch(frame -> frame.getClassName().matches(COMMAND + "|" + LAUNCHERS));
  }

  /**
   * Fits in a session that the caller owns.
   *
   * @return what failed after the fit, which has been printed too
   */
  public static List<String> run(
      SparkSession spark, Arguments arguments, PrintStream out, PrintStream err) {
    InputFiles files = new InputFiles(spark, arguments);
    List<String> addresses = files.addresses();
    OutputFiles outputs =
        new OutputFiles(
            arguments.settings(),
            arguments.addresses(),
            addresses,
            spark.sparkContext().hadoopConfiguration());
    DistributedTable rows = files.read(addresses);
    files.notes().forEach(note -> err.println(note.text()));
    SparkFit fit = SparkFit.of(rows, arguments.settings());
    ModelDocument model =
        new Origin(List.of(), ReadSettings.NONE, files.notes()).addTo(fit.model());
    List<String> failed = new ArrayList<>();
    Failures failures =
        warning -> {
          err.println(warning);
          failed.add(warning);
        };
    failures.attempt("The panel", () -> out.println(Reports.text(model)));
    if (out.checkError()) {
      failures.add(NO_OUTPUT);
    }
    outputs
        .write(model, fit.sample(), rows, failures)
        .ifPresent(
            saved -> {
              saved.warnings().forEach(err::println);
              saved.failures().forEach(failures::add);
            });
    return failed;
  }

  private static String usage() {
    return "Usage: spark-submit mixfit-spark.jar -input PATH -json FILE [options]\n\n"
        + "What to read:\n"
        + Arrays.stream(InputOption.values())
            .map(option -> option.usage() + "\n")
            .collect(Collectors.joining())
        + "\nHow to fit, as in Weka:\n"
        + Options.of(Family.AUTO).stream()
            .map(
                option ->
                    InputOption.usage(
                            option.argument(), option.isFlag() ? "a switch" : option.range())
                        + "\n")
            .collect(Collectors.joining());
  }
}
