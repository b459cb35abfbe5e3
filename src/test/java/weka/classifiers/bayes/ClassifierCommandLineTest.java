package weka.classifiers.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.evaluation.Evaluation;
import weka.core.Utils;

class ClassifierCommandLineTest {
  private static final String IRIS = "examples/data/iris.arff";
  private static final String QUICK = "-N 1 -covariance VVI -tails NORMAL -skew NONE";
  private static final String CSV = "weka.classifiers.evaluation.output.prediction.CSV";

  private final List<String> failures = new ArrayList<>();

  @TempDir Path folder;

  private static String[] words(Object... options) {
    List<String> given = Stream.of(options).map(Object::toString).toList();
    Stream<String> own = given.contains("-l") ? Stream.of() : Stream.of(QUICK.split(" "));
    return Stream.concat(given.stream(), own).toArray(String[]::new);
  }

  private static String untimed(CharSequence text) {
    return text.toString().replaceAll("[\\d.]+ seconds", "seconds");
  }

  private String ours(Object... options) throws Exception {
    StringBuffer text = new StringBuffer();
    ClassifierCommandLine.evaluate(new MixtureDiscriminant(), words(options), text, failures::add);
    return untimed(text);
  }

  private static String wekas(Object... options) throws Exception {
    return untimed(Evaluation.evaluateModel(new MixtureDiscriminant(), words(options)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-x 2 -s 3 -k -output-models-for-training-splits",
        "-x 2 -o -v -r",
        "-x 2 -p 1-2 -distribution",
        "-no-cv -do-not-output-per-class-statistics -toggle Kappa -no-predictions",
        "-no-cv -v",
        "-no-cv -p 0",
        "-split-percentage 60 -k -output-models-for-training-splits",
        "-split-percentage 80 -preserve-order -c last -classifications " + CSV,
        "-k -T " + IRIS,
        "-p 0 -T " + IRIS
      })
  void printsWhatWekasOwnEvaluationPrints(String options) throws Exception {
    Object[] all = ("-t " + IRIS + " " + options).split(" ");
    assertThat(ours(all)).isEqualTo(wekas(all));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.model", "a.gz"})
  void eitherLoadsWhatTheOtherSaved(String name) throws Exception {
    Path model = folder.resolve(name);
    wekas("-t", IRIS, "-no-cv", "-d", model);
    String loaded = ours("-l", model, "-T", IRIS);
    ours("-t", IRIS, "-no-cv", "-d", model);
    assertThat(wekas("-l", model, "-T", IRIS)).isEqualTo(loaded);
  }

  @Test
  void readsAndWritesWekasOtherFilesAsWekaDoes() throws Exception {
    Path costs = Files.writeString(folder.resolve("a.cost"), "3 3\n0 1 2\n1 0 5\n2 1 0\n");
    for (String name : List.of("curve.arff", "curve.csv", "options.xml", "rows.csv")) {
      Path file = folder.resolve(name);
      String flag =
          name.startsWith("c")
              ? "-threshold-file"
              : name.startsWith("o") ? "-d" : "-classifications";
      String value =
          name.startsWith("r")
              ? CSV + " -suppress -file " + Utils.quote(file.toString())
              : "" + file;
      Object[] all = {"-t", IRIS, "-no-cv", "-m", costs, flag, value.replace('\'', '"')};
      String printed = wekas(all);
      String written = Files.readString(file);
      assertThat(ours(all)).isEqualTo(printed);
      assertThat(Files.readString(file)).isEqualTo(written);
    }
    assertThat(failures).isEmpty();
    Object[] again = {"-l", folder.resolve("options.xml"), "-t", IRIS, "-no-cv"};
    assertThat(ours(again)).isEqualTo(wekas(again));
  }

  @Test
  void noOutputReplacesAnInputOrAnotherOutput() throws Exception {
    Path data = Files.copy(Path.of(IRIS), folder.resolve("a.arff"));
    for (String flag : List.of("-d", "-threshold-file")) {
      assertThatThrownBy(() -> ours("-t", data, flag, data))
          .hasMessageContaining("reads that file");
      assertThatThrownBy(() -> ours("-t", IRIS, "-T", data, flag, data))
          .hasMessageContaining("reads that file");
    }
    String predictions = Utils.joinOptions(new String[] {CSV, "-file", data.toString()});
    assertThatThrownBy(() -> ours("-t", data, "-classifications", predictions))
        .hasMessageContaining("reads that file");
    assertThatThrownBy(() -> ours("-t", IRIS, "-d", data)).hasMessageContaining("may be data");
    Path both = folder.resolve("b.arff");
    assertThatThrownBy(() -> ours("-t", IRIS, "-d", both, "-threshold-file", both))
        .hasMessageContaining("its own file");
    assertThat(data).hasSameBinaryContentAs(Path.of(IRIS));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aModelThatCannotBeSavedCostsNeitherThePanelNorTheCurve() throws Exception {
    Path curve = folder.resolve("curve.arff");
    assertThat(ours("-t", IRIS, "-no-cv", "-d", "/dev/full", "-threshold-file", curve))
        .contains("Classifier model", "Confusion Matrix");
    assertThat(failures).singleElement().asString().contains("Cannot write /dev/full");
    assertThat(curve).isNotEmptyFile();
  }

  @Test
  void textFilesAreReadByOurReaderAndMatchedByNames() throws Exception {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      rows.append(10 * (i % 2) + i % 3).append(",5;").append(i % 7).append(";0" + i % 2 + "\n");
    }
    Path train = Files.writeString(folder.resolve("train.txt"), rows);
    Path model = folder.resolve("a.model");
    assertThat(ours("-t", train, "-nominal", "x3", "-no-cv", "-d", model))
        .containsPattern("Correctly Classified Instances +40 ");
    Path test = Files.writeString(folder.resolve("b.csv"), "x3,x2,x1\n01,1,11\n00,2,1\n7,2,1\n");
    assertThat(ours("-l", model, "-T", test))
        .containsPattern("Correctly Classified Instances +2 ")
        .contains("1 0 0 | a = 00", "0 1 0 | b = 01", "1 0 0 | c = 7");
    Files.writeString(test, "x2,x1\n1,11\n");
    assertThat(ours("-l", model, "-T", test, "-p", 0)).containsPattern("1 +1:\\? +2:01");
  }

  @Test
  void aFaultyLineOfArffIsRefusedAndNotTakenForTheEnd() throws Exception {
    Path test =
        Files.writeString(folder.resolve("a.arff"), Files.readString(Path.of(IRIS)) + "x\n");
    assertThatThrownBy(() -> ours("-t", IRIS, "-T", test)).hasMessageContaining("line 158");
  }
}
