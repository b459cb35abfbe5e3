package mixfit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts real Weka and ELKI processes that know mixfit only from the built zip and jar. */
public final class Hosts {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final List<String> HEADLESS = List.of("-Djava.awt.headless=true");
  private static Path wekaHome;
  private static int status;

  private Hosts() {}

  /** Runs a scheme through Weka's command line, and returns all that it printed. */
  public static String weka(Object... arguments) throws Exception {
    return weka(HEADLESS, "weka.Run", arguments);
  }

  /** Runs a main class of Weka or of the tests, with the package installed. */
  public static String weka(List<String> jvmOptions, String mainClass, Object... arguments)
      throws Exception {
    install();
    return java(jvmOptions, jars(false) + packageOf(mainClass), mainClass, arguments);
  }

  /** Returns the exit status of the last process. */
  public static int status() {
    return status;
  }

  /** Runs weka.Run with Maven's jar and its dependencies on the class path, and no package. */
  public static String wekaWithJar(Object... arguments) throws Exception {
    install();
    String classPath =
        path(listed("all").filter(jar -> !isElki(jar)), TARGET.resolve("mixfit.jar"));
    return java(
        HEADLESS,
        classPath,
        "weka.Run",
        Stream.concat(Stream.of("-no-load"), Stream.of(arguments)).toArray());
  }

  /** Copies a test class's package alone, since Weka tries to load every scheme that it sees. */
  private static String packageOf(String mainClass) throws IOException {
    Path file = Path.of(mainClass.replace('.', '/') + ".class");
    Path compiled = TARGET.resolve("test-classes").resolve(file);
    if (!Files.exists(compiled)) {
      return "";
    }
    Path root = Files.createTempDirectory(wekaHome, "classes");
    Path folder = Files.createDirectories(root.resolve(file).getParent());
    try (DirectoryStream<Path> classes =
        Files.newDirectoryStream(compiled.getParent(), "*.class")) {
      for (Path each : classes) {
        Files.copy(each, folder.resolve(each.getFileName()));
      }
    }
    return File.pathSeparator + root;
  }

  /** Runs ELKI's command line with the jar beside it, and returns all that it printed. */
  public static String elki(Object... arguments) throws Exception {
    return java(HEADLESS, elkiClassPath(), "elki.application.KDDCLIApplication", arguments);
  }

  /** Runs a line of a report, as a POSIX shell splits it, with the real jars for those it names. */
  public static String line(String line) throws Exception {
    Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\0' " + line).start();
    List<String> words =
        List.of(
            new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\0"));
    assertThat(shell.waitFor()).isZero();
    assertThat(words).startsWith("java", "-cp");
    install();
    String classPath = words.get(2).equals("weka.jar") ? jars(false) : elkiClassPath();
    return java(HEADLESS, classPath, words.get(3), words.subList(4, words.size()).toArray());
  }

  private static String elkiClassPath() throws IOException {
    return jars(true) + File.pathSeparator + TARGET.resolve("mixfit-elki.jar");
  }

  private static synchronized void install() throws Exception {
    if (wekaHome == null) {
      wekaHome = Files.createTempDirectory(TARGET, "weka home ");
      String log =
          java(
              HEADLESS,
              jars(false),
              "weka.core.WekaPackageManager",
              "-offline",
              "-install-package",
              TARGET.resolve("mixfit-weka.zip"));
      assertThat(wekaHome.resolve("packages/mixfit/mixfit.jar")).as(log).exists();
    }
  }

  /** Weka's class path has the libraries of the weka.jar that people download, too. */
  private static String jars(boolean elki) throws IOException {
    Stream<Path> jars = listed("hosts").filter(jar -> isElki(jar) == elki);
    return elki ? path(jars) : path(jars, TARGET.resolve("weka-bundled/commons-compress-1.21.jar"));
  }

  private static Stream<Path> listed(String list) throws IOException {
    return Arrays.stream(
            Files.readString(TARGET.resolve(list + ".classpath")).split(File.pathSeparator))
        .filter(jar -> jar.endsWith(".jar"))
        .map(Path::of);
  }

  private static boolean isElki(Path jar) {
    return jar.getFileName().toString().matches("(elki|jafama|fastutil)-.*");
  }

  private static String path(Stream<Path> jars, Path... more) {
    assertThat(more).allMatch(Files::exists);
    return Stream.concat(jars, Stream.of(more))
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static String java(
      List<String> jvmOptions, String classPath, String mainClass, Object... arguments)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Dweka.packageManager.offline=true", "--add-opens=java.base/java.lang=ALL-UNNAMED"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", classPath, mainClass));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Path log = Files.createTempFile(TARGET, "host", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    if (wekaHome != null) {
      builder.environment().put("WEKA_HOME", wekaHome.toString());
    }
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(10, TimeUnit.MINUTES);
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      assertThat(ended).as("%s ends; it printed: %s", mainClass, output).isTrue();
      status = process.exitValue();
      // How many of these lines there are depends on the machine.
      return output.replaceAll("(?m)^Still fitting after .*\\R", "");
    } finally {
      process.destroyForcibly();
      Files.deleteIfExists(log);
    }
  }
}
