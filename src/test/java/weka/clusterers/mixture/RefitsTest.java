package weka.clusterers.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.Evaluation;
import weka.classifiers.rules.ZeroR;
import weka.clusterers.ClusterEvaluation;
import weka.clusterers.MakeDensityBasedClusterer;
import weka.core.Instances;
import weka.core.Version;

/** What is assumed of Weka's callers, held against Weka's own classes. */
public class RefitsTest {
  private static final String IRIS = "examples/data/iris.arff";
  private static final Settings WRITING =
      Settings.of(Family.GAUSSIAN).with(Options.JSON, Path.of("model.json"));

  /** Weka copies its schemes, so they note their fits here. */
  private static final List<String> FITS = new ArrayList<>();

  private static void note(Instances data) {
    FITS.add(data.size() + (Refits.IN_WEKA.record(WRITING) ? " refit" : " written"));
  }

  /** Weka makes one for each fold, by its name. */
  public static final class NotingClusterer extends MakeDensityBasedClusterer {
    private static final long serialVersionUID = 1L;

    @Override
    public void buildClusterer(Instances data) throws Exception {
      note(data);
      super.buildClusterer(data);
    }
  }

  /** Notes each fit. */
  public static final class NotingClassifier extends ZeroR {
    private static final long serialVersionUID = 1L;

    @Override
    public void buildClassifier(Instances data) throws Exception {
      note(data);
      super.buildClassifier(data);
    }
  }

  @Test
  void wekaHasEveryCallerThatIsNamed() {
    assertThat(Refits.IN_WEKA.missing()).isEmpty();
  }

  @Test
  void bothCommandLinesFitAllRowsAndThenTheirFolds() throws Exception {
    FITS.clear();
    ClusterEvaluation.evaluateClusterer(
        new NotingClusterer(), new String[] {"-t", IRIS, "-x", "2"});
    assertThat(FITS).containsExactly("150 written", "75 refit", "75 refit");
    FITS.clear();
    Evaluation.evaluateModel(new NotingClassifier(), new String[] {"-t", IRIS, "-x", "2"});
    assertThat(FITS).containsExactly("150 written", "75 refit", "75 refit");
  }

  @ParameterizedTest
  @CsvSource({"0, buildClusterer", "1, buildClassifier"})
  void aPanelFitsOnAThreadOfItsOwnClass(int panel, String method) throws Exception {
    List<Class<?>> fitting = new ArrayList<>();
    for (int number = 1; ; number++) {
      String name = Refits.IN_WEKA.panels().get(panel) + "$" + number;
      try (InputStream in =
          Version.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
        if (in == null) {
          break;
        }
        if (new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains(method)) {
          fitting.add(Class.forName(name, false, Version.class.getClassLoader()));
        }
      }
    }
    assertThat(fitting).isNotEmpty().allMatch(Thread.class::isAssignableFrom);
  }

  @Test
  void anotherWekaGetsAWarningIfThereAreFilesToWrite() {
    Refits changed =
        new Refits(
            List.of("weka.gui.explorer.NoSuchPanel"),
            List.of(
                new Refits.Evaluation(
                    ClusterEvaluation.class.getName(), "evaluateClusterer", "runFolds")));
    PrintStream console = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, StandardCharsets.UTF_8));
    try {
      changed.record(Settings.of(Family.GAUSSIAN));
      assertThat(said.size()).isZero();
      assertThat(changed.record(WRITING)).isFalse();
    } finally {
      System.setErr(console);
    }
    assertThat(said.toString(StandardCharsets.UTF_8))
        .contains("ClusterEvaluation.runFolds", "a thread of weka.gui.explorer.NoSuchPanel")
        .doesNotContain("evaluateClusterer");
  }
}
