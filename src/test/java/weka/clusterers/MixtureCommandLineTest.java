package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.settings.BadInputException;
import mixfit.table.reading.ReadSettings;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.clusterers.mixture.DataFile;

class MixtureCommandLineTest {
  private static final String IRIS = "examples/data/iris.arff";

  @TempDir Path folder;

  private static String run(Object... options) throws Exception {
    return MixtureCommandLine.evaluate(
        new GaussianMixture(),
        Stream.concat(Stream.of(options), Stream.of("-N", 3, "-covariance", "VEV"))
            .map(Object::toString)
            .toArray(String[]::new));
  }

  private static AbstractThrowableAssert<?, ?> refusal(Object... options) {
    return assertThatThrownBy(() -> run(options)).isInstanceOf(BadInputException.class);
  }

  /** mclust's VEV with 3 components also misplaces 5 of the 150 flowers. */
  @Test
  void aLevelThatFirstAppearsAfterRow100IsEvaluatedToo() throws Exception {
    String arff = Files.readString(Path.of(IRIS));
    String csv = "a,b,c,d,class" + arff.substring(arff.indexOf("@data") + "@data".length());
    Path file = Files.writeString(folder.resolve("iris.csv"), csv);
    assertThat(run("-t", file, "-c", "last"))
        .contains("virginica")
        .containsPattern("Incorrectly clustered instances :\t5\\.0\\s+3\\.3333");
    assertThat(run("-t", file, "-T", file, "-p", 0).strip().lines()).hasSize(150);
    assertThat(run("-t", file, "-x", 2)).containsPattern("2 fold CV Log Likelihood: -\\d");
  }

  /** Iris as Excel saves it in German, with a title and totals. */
  private Path german() throws IOException {
    String arff = Files.readString(Path.of(IRIS));
    String rows =
        arff.substring(arff.indexOf("@data") + "@data".length())
            .replace(',', ';')
            .replace('.', ',');
    return Files.writeString(
        folder.resolve("Iris.CSV"),
        "Blüten;;;;\nLänge;b;c;d;Art" + rows + "Summe;1;2;3;\n",
        Charset.forName("windows-1252"));
  }

  @Test
  void aSpreadsheetsFileGivesTheFitOfTheArffAndItsDoubtsReachTheModel() throws Exception {
    Path json = folder.resolve("a.json");
    run("-t", IRIS, "-c", "last", "-json", json);
    double wanted = ModelJson.read(json).fit().logLikelihood();
    run("-t", german(), "-ignore", "Art", "-json", json);
    ModelDocument model = ModelJson.read(json);
    assertThat(model.fit().logLikelihood()).isEqualTo(wanted);
    assertThat(model.attributes()).startsWith("Länge");
    assertThat(model.warnings()).anyMatch(text -> text.contains("Summe"));
    Path unlabelled = Files.writeString(folder.resolve("b.csv"), "Länge,b,c,d\n5.1,3.5,1.4,0.2\n");
    assertThat(run("-t", german(), "-ignore", "Art", "-T", unlabelled, "-p", 0))
        .matches("0 \\d \n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-S 1", "-c last", "-T " + IRIS, "-p 0", "-p 1-2,last -T " + IRIS})
  void printsWhatWekasOwnEvaluationPrints(String options) throws Exception {
    String[] all = ("-t " + IRIS + " " + options + " -N 3 -covariance VEV").split(" ");
    // Weka's own tells the clusterer neither the file nor the class that it took off.
    boolean classed = options.contains("-c");
    String wekas = ClusterEvaluation.evaluateClusterer(new GaussianMixture(), all.clone());
    assertThat(MixtureCommandLine.evaluate(new GaussianMixture(), all))
        .isEqualTo(
            classed
                ? wekas.replace(
                    "Data: iris (filtered).", "Data: iris.arff. Left out: 'class' (the class).")
                : wekas.replace("Data: iris.", "Data: iris.arff."));
  }

  @Test
  void aSavedModelScoresAFileWithOtherLevelsAndSaysWhyItCannot() throws Exception {
    Path saved = folder.resolve("a.model");
    run("-t", german(), "-d", saved);
    Path other =
        Files.writeString(
            folder.resolve("b.csv"),
            "Art,d,c,b,Länge\nvirginica,2.5,6,3.3,6.3\nnew,0.2,1.4,3.5,5.1\n");
    String[] score = {"-l", saved.toString(), "-T", other.toString(), "-p", "0"};
    assertThat(MixtureCommandLine.evaluate(new GaussianMixture(), score.clone()))
        .matches("0 (\\d) \n1 (?!\\1)\\d \n");

    Files.writeString(other, Files.readString(other).replace("Länge", "length"));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    PrintStream console = System.err;
    System.setErr(new PrintStream(errors, true, StandardCharsets.UTF_8));
    try {
      GaussianMixture.main(score.clone());
      Files.writeString(other, "p,q\n1,2\n3,4\n");
      GaussianMixture.main(score); // This JVM was not started for it, and so goes on.
    } finally {
      System.setErr(console);
    }
    assertThat(errors.toString(StandardCharsets.UTF_8))
        .containsOnlyOnce("Column 'Länge' is not in the data.")
        .containsOnlyOnce("1 cell with a level that the fit never saw ('new'), first in row 2.")
        .containsOnlyOnce("share no column with the model")
        .contains("2 rows could not be scored");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-json", "-report", "-d"})
  void noOutputReplacesDataUnderAnyName(String option) throws Exception {
    Path data = Files.copy(Path.of(IRIS), folder.resolve("a.arff"));
    refusal("-t", data, option, folder.resolve("./a.arff")).hasMessageContaining("reads that file");
    refusal("-t", IRIS, "-T", data, option, data).hasMessageContaining("reads that file");
    refusal("-t", IRIS, option, data).hasMessageContaining("may be data");
    assertThat(data).hasSameBinaryContentAs(Path.of(IRIS));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void outputsThatMeetThroughLinksAreRefused() throws Exception {
    Path real = Files.createDirectories(folder.resolve("deep/real"));
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), real);
    Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("alias/out"));
    Path chain = Files.createSymbolicLink(folder.resolve("chain"), dangling);
    List<String> outputs = List.of("-json", "-report", "-assignments", "-d");
    for (Path other :
        List.of(alias.resolve("out"), alias.resolve("../real/out"), dangling, chain)) {
      for (int i = 0; i < outputs.size(); i++) {
        for (String second : outputs.subList(0, i)) {
          refusal("-t", IRIS, outputs.get(i), real.resolve("out"), second, other)
              .hasMessageContaining("its own file");
        }
      }
    }
    assertThat(real).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.json", "a.html", "a.csv"})
  void anOutputThatFailsCostsNeitherThePanelNorTheOthers(String broken) throws Exception {
    List<String> names = List.of("a.json", "a.html", "a.csv");
    GaussianMixture mixture = new GaussianMixture();
    mixture.setOptions("-N 1 -covariance VVI".split(" "));
    mixture.setJson(folder.resolve(names.get(0)).toFile());
    mixture.setReport(folder.resolve(names.get(1)).toFile());
    mixture.setAssignments(folder.resolve(names.get(2)).toFile());
    // A folder takes the file's place after the check, and before the write.
    mixture.buildClusterer(
        new DataFile("examples/data/galaxies.arff", ReadSettings.NONE).read(),
        (stage, done, total) -> folder.resolve(broken).resolve("taken").toFile().mkdirs());
    assertThat(mixture.toString()).contains("In short", "Cannot write " + folder.resolve(broken));
    assertThat(names)
        .filteredOn(name -> !name.equals(broken))
        .allSatisfy(name -> assertThat(folder.resolve(name)).isNotEmptyFile());
  }

  @Test
  void aWrappersFoldsLeaveTheFullFitInTheFile() throws Exception {
    Path json = folder.resolve("a.json");
    ClusterEvaluation.evaluateClusterer(
        new MakeDensityBasedClusterer(),
        new String[] {
          "-t",
          IRIS,
          "-x",
          "2",
          "-W",
          GaussianMixture.class.getName(),
          "--",
          "-N",
          "1",
          "-json",
          json.toString()
        });
    assertThat(ModelJson.read(json).fit().rows()).isEqualTo(150);
  }

  @Test
  void arffMayBeMarkedAndAFaultyLineInItIsNamed() throws Exception {
    String arff = Files.readString(Path.of(IRIS));
    Path file = Files.writeString(folder.resolve("a.arff"), arff, StandardCharsets.UTF_16);
    assertThat(run("-t", file)).isEqualTo(run("-t", IRIS).replace("iris.arff", "a.arff"));
    Files.writeString(file, "\uFEFF" + arff + "1,one,1,1,setosa\n");
    refusal("-t", IRIS, "-T", file).hasMessageContainingAll("a.arff", "one", "line 158");
  }

  @Test
  void unreadableAndUnwritableFilesAreNamed() throws Exception {
    refusal("-t", Files.writeString(folder.resolve("a.csv"), "\n"))
        .hasMessageContaining("a.csv is empty");
    refusal("-t", IRIS, "-T", "absent.arff").hasMessageContaining("absent.arff");
    refusal("-t", IRIS, "-d", folder.resolve("no/such.model")).hasMessageContaining("such.model");
    refusal("-t", IRIS, "-d", folder.resolve("b"), "-json", folder.resolve("b"))
        .hasMessageContaining("its own file");
  }
}
