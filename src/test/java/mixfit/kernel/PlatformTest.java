package mixfit.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlatformTest {
  private static final Map<String, String> AVX2 =
      Map.of(
          "UseFMA", "true",
          "UseCompiler", "true",
          "TieredStopAtLevel", "4",
          "UseAVX", "2",
          "MaxVectorSize", "32");

  @Test
  void vectorsSuitAnOrdinaryServerJvm() {
    assertThat(Platform.compilesWideVectors(name -> AVX2.getOrDefault(name, ""))).isTrue();
  }

  @Test
  void vectorsDoNotSuitAJvmThatTellsNothing() {
    assertThat(Platform.compilesWideVectors(name -> "")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"UseAVX, 0", "UseAVX, 1", "UseFMA, false", "UseJVMCICompiler, true"})
  void oneOptionRulesVectorsOut(String option, String value) {
    assertThat(
            Platform.compilesWideVectors(
                name -> name.equals(option) ? value : AVX2.getOrDefault(name, "")))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xint",
        "-XX:TieredStopAtLevel=1",
        "-XX:CompilationMode=quick-only",
        "-XX:MaxVectorSize=16",
        "--limit-modules=java.base"
      })
  void realJvmFallsBackToThePortableKernel(String flag) throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                flag,
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualToIgnoringNewLines("portable 1.0");
  }

  /** Prints the kernel's name and one result. */
  static final class Probe {
    public static void main(String[] args) {
      double[] out = new double[16];
      Kernel.create().exponentialLogDensity(new double[1][16], 1, new double[1], 1, out);
      System.out.println(Kernel.description() + " " + out[0]);
    }
  }
}
