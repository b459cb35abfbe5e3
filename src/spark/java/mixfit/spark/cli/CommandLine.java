package mixfit.spark.cli;

import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.host.Origin;
import mixfit.host.OutputKind;
import mixfit.host.Outputs;
import mixfit.host.Reports;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.spark.fit.SparkFit;
import mixfit.spark.input.DistributedTable;
import mixfit.table.reading.ReadSettings;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;

/** Fits a mixture to text, xlsx or Parquet files and prints the result. */
public final class CommandLine {
  private static final int REFUSED = 2;

  private static final String COMMAND = "mixfit\\.spark\\.(Main|cli\\..*)";
  private static final String LAUNCHERS =
      "(javax?|jdk|scala|org\\.apache\\.(spark\\.deploy|hadoop))\\..*";

  private CommandLine() {}

  /**
   * Fits in the caller's session or else in a new one, or prints the help. A refusal ends the JVM
   * with status 2 if it was started for this command, and is thrown otherwise.
   */
  public static void run(List<String> words) {
    if (words.isEmpty() || words.stream().anyMatch(List.of("-h", "-help", "--help")::contains)) {
      System.out.print(usage());
      return;
    }
    try {
      runInSession(Arguments.parse(words));
    } catch (BadInputException refusal) {
      if (!isWholeProgram()) {
        throw refusal;
      }
      System.err.println(refusal.getMessage());
      System.exit(REFUSED);
    }
  }

  /** Stopping a session stops its context, so only a context that was started here is stopped. */
  private static void runInSession(Arguments arguments) {
    if (SparkEnv.get() != null) {
      run(SparkSession.builder().getOrCreate(), arguments, System.out);
      return;
    }
    SparkSession spark = SparkSession.builder().appName("mixfit").getOrCreate();
    try {
      run(spark, arguments, System.out);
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

  /** Fits in a session that the caller owns. */
  public static void run(SparkSession spark, Arguments arguments, PrintStream out) {
    InputFiles files = new InputFiles(spark, arguments);
    List<String> addresses = files.addresses();
    Outputs outputs = Outputs.checked(arguments.settings(), localPaths(addresses));
    Optional<HadoopOutputFile> json = destination(spark, arguments, Options.JSON, addresses);
    Optional<HadoopOutputFile> report = destination(spark, arguments, Options.REPORT, addresses);
    DistributedTable rows = files.read(addresses);
    files.notes().forEach(note -> System.err.println(note.text()));
    SparkFit fit = SparkFit.of(rows, arguments.settings());
    ModelDocument model =
        new Origin(List.of(), ReadSettings.NONE, files.notes()).addTo(fit.model());
    out.println(Reports.text(model));
    outputs.write(model, fit.sample());
    json.ifPresent(file -> file.write(ModelJson.write(model)));
    report.ifPresent(file -> file.write(Reports.html(model, fit.sample())));
    if (out.checkError()) {
      throw new BadInputException("The result could not be written to standard output.");
    }
  }

  private static List<Path> localPaths(List<String> addresses) {
    return addresses.stream()
        .map(URI::create)
        .filter(uri -> "file".equals(uri.getScheme()))
        .map(Path::of)
        .toList();
  }

  private static Optional<HadoopOutputFile> destination(
      SparkSession spark, Arguments arguments, Option<Path> output, List<String> inputs) {
    OutputKind kind = output.equals(Options.JSON) ? OutputKind.JSON : OutputKind.REPORT;
    Optional<String> address = Optional.ofNullable(arguments.addresses().get(output));
    // A link may lead to an input under another name.
    address
        .filter(it -> it.startsWith("file:"))
        .ifPresent(
            it ->
                OutputKind.requireNoInput(
                    Path.of(it.replaceFirst("^file:(//)?", "")), localPaths(inputs)));
    return address.map(
        it -> new HadoopOutputFile(it, spark.sparkContext().hadoopConfiguration(), kind, inputs));
  }

  private static String usage() {
    return "Usage: spark-submit mixfit-spark.jar -input PATH -json FILE [options]\n\n"
        + "What to read:\n"
        + Arrays.stream(InputOption.values())
            .map(option -> option.usage() + "\n")
            .collect(Collectors.joining())
        + "\nHow to fit, as in Weka:\n"
        + Options.of(Family.AUTO).stream()
            .filter(option -> !option.equals(Options.ASSIGNMENTS))
            .map(
                option ->
                    InputOption.usage(
                            option.argument(), option.isFlag() ? "a switch" : option.range())
                        + "\n")
            .collect(Collectors.joining());
  }
}
