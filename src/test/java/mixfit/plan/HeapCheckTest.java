package mixfit.plan;

import static mixfit.table.screening.ScreeningTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.LongSupplier;
import mixfit.family.Families;
import mixfit.mixture.Specification;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;

class HeapCheckTest {
  private static final LongSupplier GIGABYTE = () -> 1L << 30;

  private static List<Specification> affordable(
      long rows, int columns, int levels, String options, LongSupplier free) {
    Settings settings =
        Settings.parse(Family.GAUSSIAN, List.of((options + " -num-slots 2").split(" ")));
    return new HeapCheck(rows, columns, levels > 0 ? 10 : 0, levels, settings)
        .affordable(Families.GAUSSIAN, Families.GAUSSIAN.candidates(settings, columns, 1000), free);
  }

  @Test
  void wideFullModelsAreRefusedWithADiagonalWayOut() {
    assertRefused(
        () -> affordable(200, 5000, 0, "-N 2 -covariance VVV", GIGABYTE), "diagonal", "-Xmx");
  }

  @Test
  void theSearchMayGoOnWithoutFullModels() {
    assertThat(affordable(200, 5000, 0, "", GIGABYTE))
        .extracting(Specification::name)
        .containsExactly("EII", "VII", "EEI", "VEI", "EVI", "VVI");
    assertThat(affordable(20_000, 64, 0, "", GIGABYTE)).hasSize(14);
  }

  @Test
  void moreStartsThanTheHeapHoldsAreRefusedAtOnce() {
    assertRefused(
        () -> affordable(60, 100, 0, "-starts 10000000", GIGABYTE),
        "10000000 starts",
        "fewer than");
    assertThat(affordable(60, 2, 0, "-starts 1000", GIGABYTE)).hasSize(14);
  }

  @Test
  void thousandsOfLevelsCount() {
    assertRefused(() -> affordable(4000, 2, 17_000, "-N 9", () -> 128L << 20), "levels");
    assertThat(affordable(4000, 2, 17_000, "-N 9", GIGABYTE)).isNotEmpty();
  }

  @Test
  void tooManyRowsOrClustersAreRefused() {
    assertRefused(() -> affordable(100_000_000, 16, 0, "", GIGABYTE), "sample of the rows");
    assertRefused(() -> affordable(9000, 2000, 0, "-N 9000", GIGABYTE), "fewer clusters");
    assertRefused(() -> affordable(50_000, 2, 0, "-N 5000", GIGABYTE), "fewer clusters");
  }
}
