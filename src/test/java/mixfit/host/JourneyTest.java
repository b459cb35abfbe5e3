package mixfit.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mixfit.data.Progress;
import mixfit.engine.Engine;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Table;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No table may be refused at any step, whichever kinds of column meet in it. */
class JourneyTest {
  /** Pass -Dmixfit.rounds=50 for a longer search. */
  static IntStream seeds() {
    return IntStream.range(0, 15 * Integer.getInteger("mixfit.rounds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aTableGoesAllTheWay(int seed, @TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    MixedTable mixed = new MixedTable(random);
    Table table = mixed.table();
    Settings settings =
        Settings.of(seed % 3 == 0 ? Family.GAUSSIAN : Family.AUTO)
            .withText(Options.COLUMNS, mixed.declarations())
            .with(
                random.nextBoolean() ? Options.CLUSTERS : Options.MAX_CLUSTERS,
                random.nextInt(1, 4))
            .with(Options.MAX_ITERATIONS, 300)
            .with(Options.BOOTSTRAP, seed % 10 == 1 ? 3 : 0);
    new Journey(Engine.fit(table, settings, Progress.NONE), table, folder).run();
  }
}
