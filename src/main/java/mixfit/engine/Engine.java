package mixfit.engine;

import java.util.Optional;
import mixfit.algorithm.driver.RunSettings;
import mixfit.auto.AutoModelSearch;
import mixfit.data.Progress;
import mixfit.data.Workers;
import mixfit.document.ModelDocument;
import mixfit.mixture.CollapseException;
import mixfit.plan.HeapCheck;
import mixfit.plan.Input;
import mixfit.plan.PackedRows;
import mixfit.plan.Plan;
import mixfit.plan.StartFile;
import mixfit.plan.TableInput;
import mixfit.select.Criteria;
import mixfit.select.Procedure;
import mixfit.select.SearchResult;
import mixfit.settings.BadInputException;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Table;
import mixfit.table.UsableCells;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * Fits a mixture to a table in five steps: profile, plan, pack, search, describe. It writes no
 * file.
 */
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
    Optional<UsableCells> scored =
        RunSettings.appliesStart(settings)
            ? StartFile.of(settings).flatMap(start -> start.scored(table))
            : Optional.empty();
    if (scored.isEmpty()) {
      return fit(new TableInput(table), settings, progress);
    }
    return fit(new TableInput(scored.get()), settings, progress)
        .withWarningsFirst(Warning.texts(scored.get().tally().warning().stream().toList()));
  }

  /** Does the same for rows that need not be in this JVM. */
  public static ModelDocument fit(Input input, Settings settings, Progress progress) {
    settings.check();
    StartFile start = StartFile.of(settings).orElse(null);
    try (Workers workers = new Workers(settings.get(Options.THREADS))) {
      Screening profile = profile(input, settings, start);
      Plan plan =
          settings.family() == Family.AUTO && start == null
              ? new AutoModelSearch(input, profile, settings, workers).plan(progress)
              : Plan.of(input, profile, settings, start);
      plan.notes().forEach(note -> progress.report(note, 0, 0));
      PackedRows rows = new PackedRows(input, plan, settings, workers, progress);
      if (settings.get(Options.CRITERION) == Criterion.SABIC
          && Criteria.penaltyPerParameter(Criterion.SABIC, rows.summary().weight()) <= 0) {
        return fit(input, settings.with(Options.CRITERION, Criterion.BIC), progress)
            .withWarning(new SearchWarning.TooFewRowsForSabic());
      }
      SearchResult result = search(rows, settings);
      return Description.of(plan, rows, result);
    } catch (CollapseException collapsed) {
      throw new BadInputException(
          Words.format(
              "No model could be fitted, because %s: give more rows, or declare fewer kinds of"
                  + " column.",
              collapsed.reason()),
          collapsed);
    } catch (OutOfMemoryError failure) {
      throw HeapCheck.exhausted(failure);
    }
  }

  private static Screening profile(Input input, Settings settings, @Nullable StartFile start) {
    return input.screen(
        table ->
            start == null ? Screening.of(table, ScreeningRules.of(settings)) : start.screen(table));
  }

  /** A start that lies far from the rows fails as a collapse, which says nothing of the file. */
  private static SearchResult search(PackedRows rows, Settings settings) {
    if (rows.piles().isEmpty()) {
      rows.recorded(); // What a start file is refused for needs no more said.
    }
    try {
      return new Procedure(rows).run();
    } catch (BadInputException refusal) {
      throw settings
          .find(Options.START)
          .map(
              file ->
                  new BadInputException(
                      Words.format(
                          "%s The run began at the start file %s: check that it was made for these"
                              + " data, in these units.",
                          String.valueOf(refusal.getMessage()), file),
                      refusal))
          .orElse(refusal);
    }
  }
}
