package mixfit.spark;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.apache.spark.ml.param.Param;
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

  /** Spark 4.0.0 has other constructors than the release against which this is compiled. */
  @Test
  void noClassCallsAConstructorOfParam() {
    noClasses()
        .should()
        .callConstructorWhere(target(owner(type(Param.class))))
        .check(new ClassFileImporter().importPath("target/spark/classes/mixfit/spark"));
  }
}
