package mixfit.spark;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** LayeringTest runs in the default build, which has no Spark classes. */
class SparkLayeringTest {
  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("mixfit.(**)")
        .should()
        .beFreeOfCycles()
        .check(new ClassFileImporter().importPath("target/spark/classes/mixfit/spark"));
  }
}
