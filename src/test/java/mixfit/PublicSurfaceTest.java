package mixfit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.settings.Acceleration;
import mixfit.settings.Algorithm;
import mixfit.settings.BadInputException;
import mixfit.settings.Choice;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Initialisation;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.settings.StoppingRule;
import mixfit.settings.Transform;
import org.junit.jupiter.api.Test;

/** Programs written against a release keep working: a line may join the list, and never leave. */
class PublicSurfaceTest {
  private static final Path PROMISED = Path.of("src/test/resources/public-surface.txt");

  private static final Pattern INTERNAL = Pattern.compile("\\bmixfit\\.(?!settings\\.)[a-z]+\\.");

  private static final List<Class<?>> TYPES =
      List.of(
          MixtureFit.class,
          MixtureFit.Component.class,
          PointMap.class,
          Settings.class,
          Option.class,
          Options.class,
          BadInputException.class,
          Choice.class,
          Family.class,
          Covariance.class,
          Algorithm.class,
          Initialisation.class,
          Prior.class,
          Criterion.class,
          Acceleration.class,
          StoppingRule.class,
          Transform.class,
          weka.clusterers.GaussianMixture.class,
          weka.clusterers.ExponentialMixture.class,
          weka.clusterers.PointSetRegistration.class,
          weka.filters.unsupervised.attribute.AlignPoints.class,
          weka.filters.unsupervised.attribute.VectorQuantization.class,
          elki.clustering.mixture.GaussianMixture.class,
          elki.clustering.mixture.ExponentialMixture.class,
          elki.clustering.mixture.PointSetRegistration.class,
          elki.outlier.mixture.MixtureOutlier.class);

  @Test
  void theSurfaceIsThePromisedOne() throws IOException {
    List<String> surface = new ArrayList<>();
    TYPES.forEach(type -> surface.add(line(type)));
    for (Family family : Family.values()) {
      List<String> names = Options.of(family).stream().map(Option::argument).toList();
      surface.add(family + ": " + String.join("; ", names.stream().sorted().toList()));
    }
    Files.write(Path.of("target/public-surface.txt"), surface);

    assertThat(entries(surface))
        .as("target/public-surface.txt against " + PROMISED)
        .containsExactlyInAnyOrderElementsOf(entries(Files.readAllLines(PROMISED)));
  }

  private static List<String> entries(List<String> lines) {
    return lines.stream()
        .map(line -> line.split(": ", 2))
        .flatMap(parts -> Arrays.stream(parts[1].split("; ")).map(name -> parts[0] + " " + name))
        .toList();
  }

  private static String line(Class<?> type) {
    return Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
        .flatMap(Arrays::stream)
        .filter(member -> isOurs(member.getDeclaringClass()) && !usesInternals(member))
        .map(PublicSurfaceTest::signature)
        .distinct()
        .sorted()
        .collect(Collectors.joining("; ", type.getName() + ": ", ""));
  }

  private static boolean isOurs(Class<?> type) {
    return MixtureFit.class.getProtectionDomain().equals(type.getProtectionDomain());
  }

  private static boolean usesInternals(Member member) {
    return member instanceof Executable code && INTERNAL.matcher(code.toGenericString()).find();
  }

  private static String signature(Member member) {
    if (!(member instanceof Executable code)) {
      return member.getName();
    }
    String start =
        code instanceof Method method
            ? (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                + method.getReturnType().getSimpleName()
                + " "
                + method.getName()
            : "new";
    return Arrays.stream(code.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", start + "(", ")"));
  }
}
