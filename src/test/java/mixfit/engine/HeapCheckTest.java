package mixfit.engine;

import static mixfit.table.screening.ScreeningTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.function.LongSupplier;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;

class HeapCheckTest {
  private static final LongSupplier GIGABYTE = () -> 1L << 30;

  private static HeapCheck check(long rows, int columns, String options) {
    List<String> arguments = List.of((options + " -num-slots 2").split(" "));
    return new HeapCheck(rows, columns, 0, 0, Settings.parse(Family.GAUSSIAN, arguments));
  }

  @Test
  void wideFullModelsAreRefusedWithADiagonalWayOut() {
    assertRefused(
        () -> check(200, 5000, "-N 2 -covariance VVV").require(GIGABYTE), "diagonal", "-Xmx");
  }

  @Test
  void theSearchMayGoOnWithoutFullModels() {
    assertThatCode(() -> check(200, 5000, "").require(GIGABYTE)).doesNotThrowAnyException();
    assertThat(check(200, 5000, "").fits(true, GIGABYTE)).isFalse();
    assertThat(check(20_000, 64, "").fits(true, GIGABYTE)).isTrue();
  }

  @Test
  void thousandsOfLevelsCount() {
    Settings settings = Settings.parse(Family.GAUSSIAN, List.of("-N", "9", "-num-slots", "2"));
    HeapCheck check = new HeapCheck(4000, 2, 10, 17_000, settings);
    assertRefused(() -> check.require(() -> 128L << 20), "levels");
    assertThat(check.fits(false, GIGABYTE)).isTrue();
  }

  @Test
  void tooManyRowsOrClustersAreRefused() {
    assertRefused(() -> check(100_000_000, 16, "").require(GIGABYTE), "sample of the rows");
    assertRefused(() -> check(9000, 2000, "-N 9000").require(GIGABYTE), "fewer clusters");
    assertRefused(() -> check(50_000, 2, "-N 5000").require(GIGABYTE), "fewer clusters");
  }
}
