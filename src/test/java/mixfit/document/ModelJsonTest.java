package mixfit.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import mixfit.settings.BadInputException;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelJsonTest {
  private static final Path EVERY_FIELD = Path.of("src/test/resources/report/every-field.json");
  private static final String START =
      """
      {"format": 1, "family": "gaussian",
       "components": [{"weight": 0.75, "mean": [1, 2], "covariance": [[4, 1], [1, 9]]},
                      {"weight": 0.25, "mean": [5, 6], "variances": [2, 3]}]}
      """;

  @Test
  void everyFieldIsWrittenAsItWasRead() throws IOException {
    assertThat(ModelJson.write(ModelJson.read(EVERY_FIELD)))
        .isEqualToNormalizingNewlines(Files.readString(EVERY_FIELD));
  }

  @Test
  void aStartFileNeedsThreeFields() {
    ModelDocument model = ModelJson.read(START, "start");
    assertThat(model.components().get(0).covariance(1, 0)).isEqualTo(1);
    assertThat(model.components().get(1).covariance(1, 1)).isEqualTo(3);
    assertThat(model.fit()).isNull();
    assertThat(model.attributes()).isEmpty();
    assertThat(ModelJson.write(model)).doesNotContain("null", "fit", "noise");
  }

  @Test
  void unknownFieldsAreIgnoredAndAPartialAccountIsTaken() {
    String extra =
        """
        {"author": {"a": [1, null]}, "fit": {"bic": 3}, "candidates": [{"logLikelihood": -2}],
         "transform": {"matrix": [[1, 0], [0, 1]], "translation": [0, 7]},
        """;
    ModelDocument model = ModelJson.read(extra + START.substring(1), "start");
    ModelDocument again = ModelJson.read(ModelJson.write(model), "copy");
    assertThat(again.fit().bic()).isEqualTo(3);
    assertThat(again.fit().icl()).isNaN();
    assertThat(again.candidates().get(0).status()).isEqualTo(Candidate.FITTED);
    assertThat(again.transform().translation()).containsExactly(0, 7);
  }

  @Property(seed = "1", tries = 300)
  void anyNumberAndAnyNameSurvive(@ForAll long bits, @ForAll String name) {
    double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    Assume.that(Double.isFinite(value));
    ModelDocument start = ModelJson.read(START, "start");
    start.components().get(0).mean()[0] = value;
    ModelDocument named =
        new ModelDocument(
            1,
            start.family(),
            name,
            start.attributes(),
            start.nominal(),
            start.setAside(),
            null,
            start.components(),
            null,
            null,
            null,
            start.candidates(),
            start.warnings(),
            start.notes(),
            start.options(),
            Map.of(),
            start.trace());
    ModelDocument copy = ModelJson.read(ModelJson.write(named), "copy");
    assertThat(copy.components().get(0).mean()[0]).isEqualTo(value);
    assertThat(copy.covariance()).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void byteOrderMarksAndLineEndsAreTaken(String encoding, @TempDir Path folder) throws IOException {
    for (String mark : new String[] {"", "\uFEFF"}) {
      for (String lineEnd : new String[] {"\r\n", "\r"}) {
        String text = mark + Files.readString(EVERY_FIELD).replaceAll("\\R", lineEnd);
        Path file = Files.writeString(folder.resolve("m.json"), text, Charset.forName(encoding));
        assertThat(ModelJson.read(file).attributes()).containsExactly("length", "größe");
        assertThat(ModelJson.read(text, "text").attributes()).hasSize(2);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1   | "format": 4            | newer than the format 3
          "format": 1,  | ''                     | format is missing
          "format": 1   | "format": 1.5          | format must be a whole number
          gaussian      | poisson                | family is 'poisson'
          "components"  | "parts"                | components must list at least one
          0.75          | 0.7                    | weights that add up to 0.95
          0.25          | -0.25                  | components[1].weight is -0.25
          0.25          | '"0.25"'               | components[1].weight must be a finite number
          [5, 6]        | [5, 6, 7]              | components[1].mean has 3 entries but needs 2
          [5, 6]        | [5, 1e999]             | components[1].mean[1] must be a finite
          [5, 6]        | [5, null]              | components[1].mean[1] is missing
          [5, 6]        | [5, "NaN"]             | components[1].mean[1] must be a finite
          [5, 6]        | [5, NaN]               | not valid JSON at line 3
          [1, 9]        | [1.1, 9]               | [1][0] is 1.1 and [0][1] is 1.0
          [1, 9]        | [1]                    | components[0].covariance[1] has 1 entry
          [2, 3]        | [2, 0]                 | components[1].variances[1] is 0.0
          "variances"   | "sigma"                | components[1].covariance is missing
          "variances"   | "mean"                 | Duplicate field 'mean'
          }]}           | }]                     | not valid JSON at line 4
          }]}           | }]} {}                 | more text follows the model at line 3
          }]}           | }], "attributes":["a"]} | components[0].mean has 2 entries but needs 1
          }]}           | }], "noise":{"weight":0.5}} | add up to 1.5
          }]}           | }], "nominal":[{"name":"a"}]} | components[0].probabilities must hold
          """)
  void aFaultIsRefusedWithItsPlace(String sound, String faulty, String message) {
    assertThatThrownBy(() -> ModelJson.read(START.replace(sound, faulty), "start.json"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("start.json", message);
  }

  @Test
  void anExponentialMeanMustBePositive() {
    String json = START.replace("gaussian", "exponential").replace("[5, 6]", "[5, 0]");
    assertThatThrownBy(() -> ModelJson.read(json, "start.json"))
        .hasMessageContaining("components[1].mean[1] is 0.0");
  }

  @Test
  void aFileThatCannotBeReadIsNamed(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.json");
    assertThatThrownBy(() -> ModelJson.read(file)).hasMessageContainingAll("model.json", "no such");
    Files.writeString(file, "");
    assertThatThrownBy(() -> ModelJson.read(file)).hasMessageContaining("it is empty");
    Files.writeString(file, Files.readString(EVERY_FIELD), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> ModelJson.read(file)).hasMessageContaining("UTF-8 text at line 5");
    assertThatThrownBy(() -> ModelJson.read(folder)).isInstanceOf(BadInputException.class);
  }
}
