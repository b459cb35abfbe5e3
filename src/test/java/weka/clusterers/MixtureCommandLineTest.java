package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.csv  | x;y/1,5;2,5/3,5;4,1            | '1,5;2,5'
          a.csv  | x;y/1,5;2,5/3,5;4,1            | decimal points
          a.csv  | x;y/1.5;2.5/3.5;4.1            | (-F) set to ';'
          a.csv  | x\ty\tz/1\t2\t3/4\t5\t7        | (-F) set to '\\t'
          a.csv  | A title/x,y/1,2/3,5            | as many cells in every line
          a.csv  | /                              | is empty
          a.arff | \uFEFF@relation r/@data        | byte-order mark
          a.arff | @relation r/@attribute x real/@data/1/one | could not read the rows
          """)
  void aFileThatWekaWouldMisreadIsRefused(String name, String lines, String words)
      throws Exception {
    Path file = Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
    refusal("-t", file).hasMessageContaining(words);
  }

  @Test
  void unreadableAndUnwritableFilesAreNamed() throws Exception {
    Path wide = Files.writeString(folder.resolve("a.csv"), "x\n1\n2", StandardCharsets.UTF_16);
    refusal("-t", wide).hasMessageContainingAll("a.csv", "UTF-16");
    refusal("-t", IRIS, "-T", "absent.arff").hasMessageContaining("absent.arff");
    refusal("-t", IRIS, "-d", folder.resolve("no/such.model")).hasMessageContaining("such.model");
  }
}
