package mixfit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Progress;
import mixfit.data.RecordedColumn;
import mixfit.data.Workers;
import mixfit.document.ModelDocument;
import mixfit.mixture.CollapseException;
import mixfit.select.Criteria;
import mixfit.select.PlainRefit;
import mixfit.select.Search;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.settings.BadInputException;
import mixfit.settings.Criterion;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.UsableCells;
import mixfit.table.screening.Screening;
import mixfit.warning.SearchWarning;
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
    SearchSpaceBuilder builder = new SearchSpaceBuilder(settings, progress);
    try (Workers workers = new Workers(settings.get(Options.THREADS))) {
      Screening screening = input.screen(table -> builder.screen(table, workers));
      DeclarationSupport.require(screening.schema(), settings);
      builder.limitClusters(input.distinctRows(screening, builder.max()));
      builder.limitToHeap(input.rowsInHeap(), screening.rows(), screening.schema());
      List<String> notes = DeclarationSupport.notes(screening.schema(), builder.specifications());
      notes.forEach(note -> progress.report(note, 0, 0));
      Packed packed = Packed.of(input, screening.schema(), settings, workers);
      double rows = packed.data().summary().weight();
      if (settings.get(Options.CRITERION) == Criterion.SABIC
          && Criteria.penaltyPerParameter(Criterion.SABIC, rows) <= 0) {
        return fit(input, settings.with(Options.CRITERION, Criterion.BIC), progress)
            .withWarning(new SearchWarning.TooFewRowsForSabic());
      }
      List<Warning> warnings = new ArrayList<>(input.warnings(screening, packed.data().summary()));
      warnings.addAll(packed.warnings());
      warnings.addAll(builder.warnings());
      Schema schema = packed.schema();
      Optional<List<RecordedColumn>> ranking =
          settings.find(Options.START).isPresent()
              ? Optional.empty()
              : screening.forRanking(!settings.get(Options.NOISE));
      SearchSpace space;
      SearchResult result;
      if (ranking.isPresent()) {
        // One copy of the rows is kept at a time.
        packed = null;
        Schema withoutPiles = schema.with(ranking.get(), schema.origin());
        SearchResult ranked =
            search(builder.space(input.pack(withoutPiles, workers), withoutPiles), settings);
        space = builder.space(input.pack(schema, workers), schema);
        result = PlainRefit.of(ranked, space, withoutPiles.pileValues());
      } else {
        space = builder.space(packed.data(), schema);
        result = search(space, settings);
      }
      return DocumentBuilder.build(
          space,
          schema,
          screening.declarations(),
          result,
          builder.joining(),
          warnings,
          Stream.concat(notes.stream(), builder.notes().stream()).toList());
    } catch (CollapseException collapsed) {
      throw new BadInputException(
          "No model could be fitted, because "
              + collapsed.reason()
              + ": give more rows, or declare fewer kinds of column.",
          collapsed);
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
