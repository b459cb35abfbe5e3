package mixfit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final String[] ADAPTERS = {
    "weka..", "elki..", "mixfit.spark..", "mixfit.examples.."
  };

  /** From the top down. */
  private static final List<String[]> LAYERS =
      List.of(
          ADAPTERS,
          layer("mixfit"),
          layer("mixfit.host.."),
          layer("mixfit.registration..", "mixfit.quantise..", "mixfit.discriminant.."),
          layer("mixfit.report.."),
          layer("mixfit.engine.."),
          layer("mixfit.auto.."),
          layer("mixfit.plan.."),
          layer("mixfit.analysis.."),
          layer("mixfit.scoring.."),
          layer("mixfit.document.."),
          layer("mixfit.table.."),
          layer("mixfit.select.."),
          layer("mixfit.start.."),
          layer("mixfit.algorithm.."),
          layer("mixfit.family.."),
          layer("mixfit.mixture.."),
          layer("mixfit.data.."),
          layer("mixfit.kernel..", "mixfit.math..", "mixfit.warning.."),
          layer("mixfit.settings.."));

  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  @Test
  void importsPointDown() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .check(CLASSES);
    }
  }

  @Test
  void everyClassIsInALayer() {
    assertThat(CLASSES)
        .isNotEmpty()
        .allMatch(JavaClass.Predicates.resideInAnyPackage(packages(LAYERS)));
  }

  @Test
  void eachHostIsImportedByItsOwnAdapterAlone() {
    onlyImportedBy("weka..", "weka..", "mixfit.examples..");
    onlyImportedBy("elki..", "elki..", "mixfit.examples..");
    onlyImportedBy("org.apache.spark..", "mixfit.spark..", "mixfit.examples..");
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("(**)").should().beFreeOfCycles().check(CLASSES);
  }

  private static void onlyImportedBy(String host, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(host)
        .check(CLASSES);
  }

  private static String[] layer(String... packages) {
    return packages;
  }

  private static String[] packages(List<String[]> layers) {
    return layers.stream().flatMap(Arrays::stream).toArray(String[]::new);
  }
}
