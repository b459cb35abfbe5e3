package mixfit.spark;

import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.StubMethod;
import org.apache.spark.ui.WebUI;

/** A Spark home that knows nothing of mixfit, and the processes started from it, on loopback. */
final class Installation {
  static final Path JAR = Path.of("target/mixfit-spark.jar").toAbsolutePath();
  static final String LOOPBACK = "127.0.0.1";

  private static final Path OPTIONS = Path.of("src/spark/local.options").toAbsolutePath();
  private static final String NOT_SPARKS = "(ejml|commons-(rng|numbers)|jfreechart|weka|elki)-.*";
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Path home;
  private final List<Process> processes = new ArrayList<>();

  /** A process, and the file that takes all it prints. */
  record Running(Process process, Path log) {
    String output() throws IOException {
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    /** Waits until the process prints a match, and returns that. */
    String await(String pattern) throws Exception {
      Instant deadline = Instant.now().plus(PATIENCE);
      while (true) {
        boolean hopeful = process.isAlive() && Instant.now().isBefore(deadline);
        String output = output();
        Matcher match = Pattern.compile(pattern).matcher(output);
        if (match.find()) {
          return match.group();
        }
        assertThat(hopeful).as("%s is due in: %s", pattern, output).isTrue();
        Thread.sleep(50);
      }
    }

    /** Waits for the process to succeed, and returns all that it printed. */
    String finish() throws Exception {
      boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      assertThat(ended && process.exitValue() == 0).as("success of: %s", output()).isTrue();
      return output();
    }
  }

  Installation(Path home) throws IOException {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    String classPath = Files.readString(Path.of("target/spark/all.classpath"));
    for (String entry : classPath.split(File.pathSeparator)) {
      String name = Path.of(entry).getFileName().toString();
      if (name.endsWith(".jar") && !name.matches(NOT_SPARKS)) {
        Files.createSymbolicLink(jars.resolve(name), Path.of(entry));
      }
    }
  }

  /** Starts a standalone master and its workers, of one core each, and returns its address. */
  String startCluster(int workers) throws Exception {
    // A master or a worker has no setting that turns its web pages off.
    new ByteBuddy()
        .redefine(WebUI.class)
        .method(namedOneOf("bind", "stop"))
        .intercept(StubMethod.INSTANCE)
        .make()
        .saveIn(home.resolve("patches").toFile());
    List<String> options = List.of("-Xmx256m", "-Dspark.master.rest.enabled=false");
    Running master = start(options, "master.Master", List.of("--host", LOOPBACK, "--port", "0"));
    String address = master.await("spark://127\\.0\\.0\\.1:\\d+(?=\\s)");
    for (int i = 0; i < workers; i++) {
      String work = home.resolve("work" + i).toString();
      start(
              options,
              "worker.Worker",
              List.of("-h", LOOPBACK, "-c", "1", "-m", "1g", "-d", work, address))
          .await("Successfully registered with master");
    }
    return address;
  }

  /** Runs what spark-submit runs, on the built jar. */
  Running submit(List<String> javaOptions, List<String> sparkOptions, List<String> arguments)
      throws IOException {
    List<String> words = new ArrayList<>(sparkOptions);
    words.add(JAR.toString());
    words.addAll(arguments);
    return start(javaOptions, "SparkSubmit", words);
  }

  private Running start(List<String> options, String program, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("@" + OPTIONS, "-Xmx512m", "-XX:TieredStopAtLevel=1"));
    command.addAll(options);
    String jars = home.resolve("jars") + File.separator + "*";
    command.addAll(List.of("-cp", home.resolve("patches") + File.pathSeparator + jars));
    command.add("org.apache.spark.deploy." + program);
    command.addAll(arguments);
    Path log = Files.createTempFile(home, program, ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_DIRS", home.resolve("scratch").toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    processes.add(process);
    return new Running(process, log);
  }

  /** Returns the executors that this installation's workers are running. */
  List<ProcessHandle> executors() {
    return processes.stream()
        .flatMap(Process::children)
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  /** Ends every process. */
  void stop() {
    List<ProcessHandle> all = new ArrayList<>();
    processes.forEach(process -> all.add(process.toHandle()));
    processes.forEach(process -> process.descendants().forEach(all::add));
    all.forEach(ProcessHandle::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
  }
}
