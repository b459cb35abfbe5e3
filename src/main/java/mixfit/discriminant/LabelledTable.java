package mixfit.discriminant;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import mixfit.auto.LabelledColumns;
import mixfit.data.Workers;
import mixfit.plan.Spaces;
import mixfit.select.SearchSpace;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.NoUsableColumnException;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** A table whose classes are numbered by those that occur, with a sample for choosing a model. */
final class LabelledTable {
  private final Table table;
  private final Settings settings;
  private final Workers workers;
  private final Screening plain;
  private final List<String> levels;
  private final int[] classes;
  private final ValidationSample sample;

  LabelledTable(Table table, Labels labels, Settings settings, Workers workers) {
    this.table = table;
    this.settings = settings;
    this.workers = workers;
    if (table.rows() == 0 || table.columns().isEmpty()) {
      throw new NoUsableColumnException(
          "There is nothing to learn from: give some rows, with a column beside the class.");
    }
    plain = Screening.of(table, ScreeningRules.of(settings));
    classes = new int[table.rows()];
    Arrays.fill(classes, TrainingRows.LEFT_OUT);
    plain
        .schema()
        .forEachRow(
            table,
            (row, numbers, cells, weight) -> {
              classes[row] = labels.ofRows()[row];
              return true;
            });
    int[] seen = Arrays.stream(classes).filter(it -> it >= 0).distinct().sorted().toArray();
    if (seen.length == 0) {
      throw new NoUsableColumnException(
          Words.format(
              "No row has both a class in '%s' and another cell: give the class of some rows, or"
                  + " use a clusterer.",
              labels.column().name()));
    }
    levels = Arrays.stream(seen).mapToObj(labels.column().levels()::get).toList();
    Arrays.setAll(
        classes, i -> classes[i] < 0 ? classes[i] : Arrays.binarySearch(seen, classes[i]));
    sample = new ValidationSample(table, plain.schema(), classes, settings.get(Options.SEED));
  }

  /** Returns the classes that occur. */
  List<String> levels() {
    return levels;
  }

  long labelled() {
    return Arrays.stream(sample.classes()).filter(it -> it >= 0).count();
  }

  boolean hasUnlabelled() {
    return labelled() < sample.rows().rows();
  }

  /** Returns the screening with nothing inferred. */
  Screening plain() {
    return plain;
  }

  LabelledColumns columns() {
    return new LabelledColumns(
        plain,
        sample.rows(),
        sample.classes(),
        settings,
        new Spaces(
            settings.with(Options.COVARIANCE, Covariance.VVI).without(Options.FACTORS),
            1,
            1,
            sample.rows().rows(),
            workers));
  }

  /** All the rows are screened, so that the words hold for those outside the sample too. */
  Screening screening(Declarations inferred) {
    return inferred.isEmpty()
        ? plain
        : Screening.of(table, ScreeningRules.of(settings).over(inferred));
  }

  /**
   * Splits the sample under a screening, for the models that some settings name.
   *
   * @param byTrainingRows infers each fold's own words; without it the folds share the screening
   */
  Folds folds(
      Declarations inferred,
      Screening screening,
      Settings models,
      int maxComponents,
      @Nullable Function<IntPredicate, Declarations> byTrainingRows) {
    Function<Schema, SearchSpace> spaces =
        schema ->
            new Spaces(models, levels.size(), maxComponents, sample.rows().rows(), workers)
                .of(sample.rows(), schema);
    SearchSpace whole = spaces.apply(screening.schema());
    return new Folds(
        inferred,
        screening,
        whole,
        fold ->
            byTrainingRows == null
                ? whole
                : spaces.apply(
                    Screening.of(
                            sample.rows(),
                            ScreeningRules.of(settings)
                                .over(byTrainingRows.apply(row -> sample.fold(row) != fold)))
                        .schema()),
        sample);
  }

  /** Returns all the rows, as some folds have their sample. */
  TrainingRows all(Folds like) {
    return new TrainingRows(
        new Spaces(like.space().settings(), 1, like.space().scope().max(), table.rows(), workers)
            .of(table, like.screening().schema()),
        levels.size(),
        id -> classes[id]);
  }
}
