package mixfit.examples.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;

/** The default search on the first 36 of the comparison's 180 simulations. */
class SimulationsTest {
  /**
   * The floors lie between the measured figures of the search and of its rivals.
   *
   * <pre>
   *                          true G found   mean adjusted Rand index
   * default, seeds 1 to 4    27             0.832
   * -init HIERARCHICAL       25             0.806
   * mclust 6.0.0             24             0.816
   * -init RANDOM -starts 1   21             0.806
   * </pre>
   */
  @Test
  void theDefaultSearchRecoversTheGroups() {
    List<Result> results =
        Comparison.simulations(36).stream()
            .map(truth -> Tools.mixfit(truth, Settings.of(Family.GAUSSIAN)))
            .toList();
    assertThat(results.stream().filter(Result::found).count())
        .as("true G found")
        .isGreaterThanOrEqualTo(26);
    assertThat(results.stream().mapToDouble(Result::agreement).average().orElseThrow())
        .as("mean adjusted Rand index")
        .isGreaterThan(0.825);
  }
}
