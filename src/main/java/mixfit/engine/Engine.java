package mixfit.engine;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.data.Workers;
import mixfit.document.ModelDocument;
import mixfit.select.Search;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.warning.Warning;

/** Fits a mixture to a table. It writes no file. */
public final class Engine {
  private Engine() {}

  /**
   * Checks the settings and the table, and fits.
   *
   * @throws BadInputException if they cannot be fitted as they are
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public static ModelDocument fit(Table table, Settings settings, Progress progress) {
    return fit(new TableInput(table), settings, progress);
  }

  /** Does the same for rows that need not be in this JVM. */
  public static ModelDocument fit(Input input, Settings settings, Progress progress) {
    settings.check();
    SearchSpaceBuilder builder = new SearchSpaceBuilder(settings, progress);
    Screening screening = input.screen(builder::screen);
    Schema schema = screening.schema();
    builder.limitClusters(input.distinctRows(screening, builder.max()));
    builder.limitToHeap(input.rowsInHeap(), schema);
    try (Workers workers = new Workers(settings.get(Options.THREADS))) {
      Dataset data = input.pack(schema, workers);
      List<Warning> warnings = new ArrayList<>(input.warnings(screening, data.summary()));
      Coding coding = Coding.of(schema);
      SearchSpace space = builder.space(data, coding);
      warnings.addAll(builder.warnings());
      return DocumentBuilder.build(space, coding, search(space, settings), warnings);
    } catch (OutOfMemoryError failure) {
      throw HeapCheck.exhausted(failure);
    }
  }

  /** A start that lies far from the rows fails as a collapse, which says nothing of the file. */
  private static SearchResult search(SearchSpace space, Settings settings) {
    try {
      return Search.run(space);
    } catch (BadInputException refusal) {
      throw settings
          .find(Options.START)
          .map(
              file ->
                  new BadInputException(
                      refusal.getMessage()
                          + " The run began at the start file "
                          + file
                          + ": check that it was made for these data, in these units.",
                      refusal))
          .orElse(refusal);
    }
  }
}
