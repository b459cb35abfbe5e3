package mixfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The built zip and jar, inside real Weka and ELKI processes. The figures for Old Faithful and iris
 * are mclust's; see reference/README.md.
 */
class HostsIT {
  private static final String GAUSSIAN = "weka.clusterers.GaussianMixture";
  private static final String FAITHFUL = "examples/data/faithful.arff";
  private static final String IRIS = "examples/data/iris.arff";

  @TempDir Path folder;

  @Test
  void wekaFitsCrossValidatesSavesAndLoads() throws Exception {
    Path json = folder.resolve("a model.json");
    Path page = folder.resolve("a report.html");
    Path saved = folder.resolve("saved.model");
    String output =
        Hosts.weka(
            List.of("-Djava.awt.headless=true", "-Duser.language=de"),
            "weka.Run",
            GAUSSIAN,
            "-t",
            FAITHFUL,
            "-N",
            2,
            "-covariance",
            "full",
            "-x",
            3,
            "-d",
            saved,
            "-json",
            json,
            "-report",
            page);
    assertThat(output)
        .contains("1130.26", "2322.19", "Log likelihood: -4.155")
        .containsPattern("3 fold CV Log Likelihood: -4\\.[12]")
        .doesNotContain("Exception");
    assertThat(MixtureFit.load(json).logLikelihood()).isCloseTo(-1130.263960, within(1e-4));
    assertThat(Files.readString(page)).contains("1130.26", "eruptions");
    assertThat(Hosts.weka(GAUSSIAN, "-l", saved, "-T", FAITHFUL))
        .contains("Log likelihood: -4.155");
  }

  @Test
  void bothHostsGiveTheSameFitAndCompareItWithTheClasses() throws Exception {
    Path fromWeka = folder.resolve("weka.json");
    Path fromElki = folder.resolve("from elki.json");
    Path page = folder.resolve("elki.html");
    assertThat(
            Hosts.weka(
                GAUSSIAN,
                "-t",
                IRIS,
                "-c",
                "last",
                "-N",
                3,
                "-covariance",
                "VEV",
                "-json",
                fromWeka))
        .contains("Incorrectly clustered instances :\t5.0");
    assertThat(
            Hosts.elki(
                "-dbc.in",
                IRIS,
                "-dbc.parser",
                "ArffParser",
                "-algorithm",
                "clustering.mixture.GaussianMixture",
                "-mixture.k",
                3,
                "-mixture.covariance",
                "vev",
                "-mixture.json",
                fromElki,
                "-mixture.report",
                page,
                "-verbose"))
        .contains("Mixture BIC", "Covariance Matrix", "100%]")
        .containsPattern("ARI 0\\.90")
        .doesNotContain("Exception");
    assertThat(MixtureFit.load(fromElki).logLikelihood())
        .isEqualTo(MixtureFit.load(fromWeka).logLikelihood());
    assertThat(Files.readString(page)).contains("Petal.Width");
  }

  /** Each option below changes the log-likelihood, and each name needs its quotes. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theReportsLinesRepeatTheRunInBothHosts() throws Exception {
    String arff = Files.readString(Path.of(IRIS));
    String rows = arff.substring(arff.indexOf("@data") + "@data".length()).replace(',', ';');
    Path file =
        Files.writeString(
            folder.resolve("Ann's $HOME iris.csv"), "a;b c;\"d\"\"\";class;kind" + rows);
    Path json = folder.resolve("a.json");
    Path page = folder.resolve("a.html");
    Hosts.weka(
        GAUSSIAN,
        "-t",
        file,
        "-c",
        "last",
        "-ignore",
        "b c",
        "-missing",
        "5.1",
        "-columns",
        "d\": power 0.5",
        "-N",
        3,
        "-covariance",
        "EEE",
        "-json",
        json,
        "-report",
        page);
    String wanted =
        String.format(Locale.ROOT, "Log-likelihood +%.4f", MixtureFit.load(json).logLikelihood());
    Document report = Jsoup.parse(page.toFile());
    assertThat(report.text())
        .contains(
            "Data: Ann's $HOME iris.csv. Left out: 'kind' (the class); 'b c' (by the reader).");
    Files.writeString(json, "Other data by now.");
    List<String> lines = report.select("section:has(h2:contains(To repeat)) pre").eachText();
    assertThat(Hosts.line(lines.get(0))).containsPattern(wanted);
    Path saved = folder.resolve("rows.csv");
    assertThat(Hosts.line(lines.get(1) + " -mixture.assignments '" + saved + "'"))
        .containsPattern(wanted);
    assertThat(Hosts.status()).isZero();
    assertThat(SavedRows.read(saved).names())
        .startsWith("a", "b c", "d\"", "class", "kind", "cluster");
    assertThat(json).hasContent("Other data by now.");
  }

  @Test
  void aRefusalIsOneSentenceInBothHosts() throws Exception {
    Path file = Files.writeString(folder.resolve("waits.csv"), "wait\n1\n2\n-3\n4\n");
    assertThat(Hosts.weka(".ExponentialMixture", "-t", file))
        .contains("wait", "negative")
        .doesNotContain("Exception");
    assertThat(Hosts.status()).isEqualTo(1);
    assertThat(
            Hosts.elki(
                "-dbc",
                "mixture.TableFile",
                "-dbc.in",
                file,
                "-algorithm",
                "outlier.mixture.MixtureOutlier",
                "-mixture.family",
                "ExponentialMixture"))
        .contains("wait", "negative")
        .doesNotContain("Exception");
    assertThat(Hosts.status()).isEqualTo(1);
  }

  /** The workbook is Old Faithful below a title and above its sums, as XlsxWriter saves it. */
  @Test
  void bothHostsReadAWorkbook() throws Exception {
    String book = "src/test/resources/faithful.xlsx";
    assertThat(Hosts.wekaWithJar(".GaussianMixture", "-t", book, "-N", 2, "-covariance", "VVV"))
        .contains("1130.26", "totals");
    assertThat(Hosts.status()).isZero();
    assertThat(Hosts.weka(".TableLoader", book)).contains("@attribute waiting numeric", "3.333,74");
    assertThat(
            Hosts.elki(
                "-dbc",
                "mixture.TableFile",
                "-dbc.in",
                book,
                "-algorithm",
                "clustering.mixture.GaussianMixture",
                "-mixture.k",
                2,
                "-mixture.covariance",
                "VVV",
                "-mixture.init",
                "KMEANS",
                "-verbose",
                "-time"))
        .contains(
            "1130.26",
            "totals",
            "GaussianMixture.loglikelihood: -4.155",
            "GaussianMixture.iterations: ")
        .doesNotContain("10000/10000", "Exception");
  }

  @Test
  void aStartFileThatTheHeapCannotHoldIsRefused() throws Exception {
    Path start =
        Files.writeString(
            folder.resolve("start.json"), "{\"components\": [" + "{},".repeat(5_000_000) + "{}]}");
    assertThat(
            Hosts.weka(
                List.of("-Djava.awt.headless=true", "-Xmx128m"),
                "weka.Run",
                GAUSSIAN,
                "-t",
                FAITHFUL,
                "-start",
                start))
        .contains("start.json", "too large", "-Xmx")
        .doesNotContain("OutOfMemory");
  }

  @Test
  void aFitThatTheHeapCannotHoldIsRefusedWithAWayOut() throws Exception {
    Random random = new Random(1);
    Stream<String> names = Stream.of(line(IntStream.range(0, 1500).mapToObj(j -> "x" + j)));
    Stream<String> rows = Stream.generate(() -> line(random.doubles(1500).boxed())).limit(20);
    Path file = Files.write(folder.resolve("wide.csv"), Stream.concat(names, rows).toList());
    List<String> small = List.of("-Djava.awt.headless=true", "-Xmx128m");
    assertThat(Hosts.weka(small, "weka.Run", GAUSSIAN, "-t", file, "-N", 2, "-covariance", "VVV"))
        .contains("1500 columns needs about", "diagonal", "-Xmx")
        .doesNotContain("OutOfMemory");
    assertThat(Hosts.weka(small, "weka.Run", GAUSSIAN, "-t", file, "-N", 2, "-covariance", "VVI"))
        .contains("In short: Gaussian mixture of 2 clusters");
  }

  private static String line(Stream<?> cells) {
    return cells.map(Object::toString).collect(Collectors.joining(","));
  }

  @Test
  void elkiListsTheAlgorithms() throws Exception {
    assertThat(Hosts.elki("-help"))
        .contains(
            "clustering.mixture.GaussianMixture",
            "clustering.mixture.ExponentialMixture",
            "outlier.mixture.MixtureOutlier");
  }

  @Test
  void thePluginsHoldNoHostNoExampleAndNoLibraryUnderItsOwnName() throws IOException {
    assertThat(entries("target/mixfit-elki.jar"))
        .filteredOn(name -> name.endsWith(".class"))
        .isNotEmpty()
        .allMatch(name -> name.matches("mixfit/(?!examples|spark).*|elki/\\w+/mixture/.*"));
    assertThat(entries("target/mixfit.jar"))
        .noneMatch(name -> name.matches("mixfit/(examples|spark).*"));
    assertThat(entries("target/mixfit-weka.zip"))
        .contains("Description.props", "mixfit.jar")
        .filteredOn(name -> name.endsWith(".jar"))
        .hasSize(1);
    assertThat(entries(packagedJar()))
        .contains("weka/clusterers/GaussianMixture.class")
        .noneMatch(name -> name.matches("META-INF/services/.+|weka/core/Instances.class"))
        .filteredOn(name -> name.endsWith(".class"))
        .allMatch(name -> name.matches("mixfit/(?!examples|spark).*|weka/.*"));
  }

  @Test
  void thePluginsCarryTheirLibrariesLicences() throws IOException {
    String ours = text("target/mixfit-weka.zip", "LICENSE");
    for (String jar : List.of(packagedJar(), "target/mixfit-elki.jar")) {
      List<String> libraries =
          entries(jar).stream()
              .filter(name -> name.matches("mixfit/shaded/.*\\.class"))
              .map(name -> name.replaceFirst("mixfit/shaded/(?:commons/)?(\\w+)/.*", "$1"))
              .distinct()
              .toList();
      assertThat(libraries).contains("compress", "jfree");
      for (String library : libraries) {
        // EJML has a second package, and Lang's is named for its version.
        assertThat(ours)
            .containsIgnoringCase(library.replace("concurrency", "EJML").replace("lang3", "Lang"));
      }
      assertThat(text(jar, "META-INF/LICENSE"))
          .contains(ours, "Version 2.0, January 2004", "Oliver Siegmar");
      assertThat(text(jar, "META-INF/NOTICE") + text(jar, "META-INF/NOTICE.txt"))
          .contains("Commons Numbers", "Commons RNG", "Commons Compress", "Commons IO", "Jackson");
    }
  }

  private String packagedJar() throws IOException {
    Path jar = folder.resolve("mixfit.jar");
    try (ZipFile zip = new ZipFile("target/mixfit-weka.zip")) {
      Files.copy(zip.getInputStream(zip.getEntry("mixfit.jar")), jar);
    }
    return jar.toString();
  }

  @Test
  void theZipAndTheJarsCarryTheLicencesAndTheZipItsSourceAndManual() throws IOException {
    for (String archive : List.of("-weka.zip", ".jar", "-elki.jar", "-elki-adapter.jar")) {
      assertThat(text("target/mixfit" + archive, "GPL-3.0.txt"))
          .contains("Version 3, 29 June 2007");
      assertThat(text("target/mixfit" + archive, "LGPL-2.1.txt"))
          .contains("Version 2.1, February 1999");
    }
    assertThat(entries("target/mixfit-weka.zip"))
        .contains(
            "README.md",
            "docs/tutorial.md",
            "docs/images/plots.png",
            "pom.xml",
            "src/main/java/mixfit/MixtureFit.java");
    assertThat(text("target/mixfit-weka.zip", "Description.props")).doesNotContain("${");
  }

  private static String text(String archive, String entry) throws IOException {
    try (ZipFile zip = new ZipFile(archive)) {
      return new String(
          zip.getInputStream(zip.getEntry(entry)).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static List<String> entries(String archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive)) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
