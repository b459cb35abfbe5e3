package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.document.ModelDocument;
import mixfit.select.Search;
import mixfit.select.Task;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.HeapCheck;
import mixfit.table.Schema;
import mixfit.table.Screening;
import mixfit.table.Table;

/** Fits a Gaussian or exponential mixture. It writes no file. */
public final class Engine {
  private Engine() {}

  /**
   * Checks the settings and the table, and fits.
   *
   * @throws BadInputException if they cannot be fitted as they are
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public static ModelDocument fit(Table table, Settings settings, Progress progress) {
    settings.check();
    Optional<StartFile> start = StartFile.of(settings);
    Screening screening =
        start
            .map(file -> file.screen(table))
            .orElseGet(() -> Screening.of(table, settings.family()));
    Schema schema = screening.schema();
    Request request = new Request(settings, start.orElse(null), screening.warnings(), progress);
    request.limitClusters(screening.distinctRows(request.most()));
    int width = schema.numericNames().size();
    int[] levels = schema.levelCounts();
    int allLevels = Arrays.stream(levels).sum();
    Settings sized =
        settings.with(
            Options.CLUSTERS,
            start.map(StartFile::clusters).orElse(settings.get(Options.CLUSTERS)));
    HeapCheck.require(table.rows(), width, levels.length, allLevels, sized);
    if (!HeapCheck.fullCovariancesFit(table.rows(), width, levels.length, allLevels, sized)) {
      request.forgoFullCovariances();
    }
    try (Workers workers = new Workers(settings.get(Options.THREADS))) {
      return fit(new Rows(schema.pack(table), levels, workers), Coding.of(schema), request);
    }
  }

  /** Fits rows that were screened and packed elsewhere, and passes on the screening's warnings. */
  public static ModelDocument fit(
      Dataset data, Coding coding, List<String> warnings, Settings settings, Progress progress) {
    settings.check();
    Request request =
        new Request(settings, StartFile.of(settings).orElse(null), warnings, progress);
    request.limitClusters((int) Math.min(request.most(), data.summary().rows()));
    return fit(data, coding, request);
  }

  private static ModelDocument fit(Dataset data, Coding coding, Request request) {
    Task task = request.task(data, coding);
    return new Writeup(task, coding, Search.run(task), new ArrayList<>(request.warnings()))
        .document();
  }
}
