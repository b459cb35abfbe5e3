package weka.filters.unsupervised.attribute;

import static org.assertj.core.api.Assertions.assertThat;

import mixfit.Hosts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class VectorQuantizationIT {
  @Test
  void theInstalledFilterCodesOldFaithful() throws Exception {
    String arff =
        Hosts.weka(
            VectorQuantization.class.getName(), "-N", 2, "-i", "examples/data/faithful.arff");
    // The cells hold 100 and 172 rows, as scikit-learn's KMeans also finds.
    assertThat(arff.lines().filter("2.09433,54.75"::equals)).hasSize(100);
    assertThat(arff.lines().filter("4.29793,80.284884"::equals)).hasSize(172);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskFailsTheCommandOnceTheOtherBatchIsPrinted() throws Exception {
    String data = "examples/data/faithful.arff";
    assertThat(
            Hosts.weka(
                VectorQuantization.class.getName(),
                "-b",
                "-i",
                data,
                "-r",
                data,
                "-o",
                "/dev/full"))
        .contains("Cannot write /dev/full", "@data");
    assertThat(Hosts.status()).isEqualTo(1);
  }
}
