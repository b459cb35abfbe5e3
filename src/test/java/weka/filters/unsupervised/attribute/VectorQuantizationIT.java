package weka.filters.unsupervised.attribute;

import static org.assertj.core.api.Assertions.assertThat;

import mixfit.Hosts;
import org.junit.jupiter.api.Test;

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
}
