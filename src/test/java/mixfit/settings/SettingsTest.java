package mixfit.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -N 0                                        | clusters must be -1
          -N 2.5                                      | not '2.5'
          -sigma0 -1                                  | sigma0 must be a number above 0
          -sigma0 NaN                                 | sigma0
          -sigma0 1e999                               | sigma0
          -tolerance 0,1                              | tolerance
          -covariance round                           | one of AUTO, EII
          -covariance                                 | needs a value
          -noise -noise                               | given twice
          -centres a.csv                              | not an option of the gaussian family
          -min-clusters 12                            | above max-clusters (9)
          -N 3 -min-clusters 4                        | outside
          -sigma0 1 -prior NONE                       | set prior to SIGMA0
          -max-iterations 0                           | with start
          -start a.json -init KMEANS                  | set init to AUTO
          -start a.json -starts 5                     | only start
          -algorithm VB -covariance VEV               | cannot fit covariance VEV
          -algorithm CEM -acceleration NEWTON         | set acceleration to AUTO
          -algorithm SAEM -no-polish -acceleration AITKEN | no-polish
          -no-polish                                  | SEM_MEAN
          -draws 5                                    | MCEM, SAEM
          -burn-in 5                                  | burn-in
          -algorithm CAEM -cooling 1                  | below 1
          -algorithm SAEM -cooling 0.5                | above 0.5
          """)
  void refusesWithWhatToDo(String arguments, String words) {
    assertThatThrownBy(() -> parse(arguments).check())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -covariance Full -N 12                      | -N 12 -covariance VVV
          -algorithm sem-max -no-polish -S -4         | -algorithm SEM_MAX -no-polish -S -4
          -N -1 -sigma0 auto -criterion bic -noise    | -N -1 -criterion BIC -noise
          -init auto -start a.json                    | -init AUTO -start a.json
          -max-clusters 9 -N 12                       | -N 12 -max-clusters 9
          -chain-length 200 -burn-in 50               | -burn-in 50 -chain-length 200
          -max-iterations 0 -start a.json             | -start a.json -max-iterations 0
          -acceleration none -algorithm cem           | -algorithm CEM -acceleration NONE
          -N 1 -stop gradient                         | -N 1 -stop GRADIENT
          """)
  void acceptsAndWritesOneSpelling(String given, String written) {
    Settings settings = parse(given);
    settings.check();
    assertThat(String.join(" ", settings.toArguments())).isEqualTo(written);
  }

  @Property(seed = "1", tries = 200)
  void argumentsGiveTheSettingsBack(
      @ForAll Covariance covariance,
      @ForAll int seed,
      @ForAll @DoubleRange(min = 0, minIncluded = false, max = 1e30) @Scale(30) double sigma0) {
    Settings settings =
        Settings.of(Family.GAUSSIAN)
            .with(Options.COVARIANCE, covariance)
            .with(Options.SEED, seed)
            .with(Options.SIGMA0, sigma0);
    assertThat(Settings.parse(Family.GAUSSIAN, settings.toArguments())).isEqualTo(settings);
  }

  @Test
  void survivesSerialisationWithAPath() throws Exception {
    Settings settings = parse("-N 2").with(Options.JSON, Path.of("my folder", "a.json"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(settings);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(settings);
  }

  @ParameterizedTest
  @EnumSource
  void anOptionAtItsDefaultIsSetAndNeverRefused(Family family) {
    Settings settings = Settings.of(family);
    for (Family any : Family.values()) {
      for (Option<?> option : Options.of(any)) {
        settings = withDefault(settings, option);
      }
    }
    settings.check();
    for (Option<?> option : Options.of(family)) {
      assertThat(settings.find(option).isPresent())
          .as(option.name())
          .isEqualTo(option.defaultValue().isPresent() && !option.isFlag());
    }
    assertThat(Settings.parse(family, settings.toArguments())).isEqualTo(settings);
  }

  private static <T> Settings withDefault(Settings settings, Option<T> option) {
    return option.defaultValue().map(value -> settings.with(option, value)).orElse(settings);
  }

  @Test
  void aFamilyTakesOnlyItsOwnOptions() {
    assertThatThrownBy(
            () -> Settings.of(Family.EXPONENTIAL).with(Options.COVARIANCE, Covariance.VVV))
        .hasMessageContaining("does not apply");
    assertThat(Options.of(Family.REGISTRATION))
        .contains(Options.CENTRES)
        .doesNotContain(Options.CLUSTERS);
  }

  @ParameterizedTest
  @EnumSource
  void theManualListsEveryOptionAndChoice(Family family) throws IOException {
    String manual = Files.readString(Path.of("docs/options.md"));
    for (Option<?> option : Options.of(family)) {
      assertThat(manual).contains("| `" + option.argument() + "` ", option.help());
      for (Object choice : option.choices()) {
        assertThat(manual).contains("| `" + choice + "` | " + ((Choice) choice).description());
      }
    }
  }

  private static Settings parse(String arguments) {
    return Settings.parse(Family.GAUSSIAN, List.of(arguments.split(" ")));
  }
}
