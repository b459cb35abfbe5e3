package mixfit.discriminant;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import mixfit.auto.LabelledColumns;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Progress;
import mixfit.data.RecordedColumn;
import mixfit.document.Classes;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Shrinkage;
import mixfit.mixture.Specification;
import mixfit.select.Shortlist;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Tails;
import mixfit.table.Declarations;
import mixfit.table.screening.Screening;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to model the classes. From a regularised Gaussian for each (Friedman 1989), it tries
 * one change at a time, and keeps it if the cross-validated Brier score falls by more than chance
 * would make it.
 */
final class DiscriminantSearch {
  /** The standard errors by which a rival must win. */
  private static final double MARGIN = 0.5;

  /** Beyond this many numeric columns, latent factors stand in for a whole matrix. */
  private static final int MAX_MATRIX_ORDER = 150;

  private static final int[] PER_CLASS = {2, 3, 5, 8, 12};
  private static final int SPARE_COMPONENTS = 6;
  private static final int STAGES = 5;

  private final LabelledTable table;
  private final Settings settings;
  private final Progress progress;
  private final List<Classes.Trial> account = new ArrayList<>();
  private Folds.@Nullable Trial best;

  DiscriminantSearch(LabelledTable table, Settings settings, Progress progress) {
    this.table = table;
    this.settings = settings;
    this.progress = progress;
  }

  /** Returns every trial so far. */
  List<Classes.Trial> account() {
    return account;
  }

  Folds.Trial run() {
    stage(0);
    LabelledColumns columns = table.columns();
    int asked = settings.get(Options.CLUSTERS);
    if (asked < 1
        && table.hasUnlabelled()
        && table.labelled() < (long) TrainingRows.ROWS_PER_COMPONENT * table.levels().size()) {
      offer("groups found among all the rows", clustered(columns.detected()));
      if (best != null) {
        return best;
      }
    }
    Folds plain = folds(Declarations.NONE, table.plain(), null);
    ClassModel first =
        new ClassModel(
            Math.max(1, asked),
            plain.space().specifications().get(0),
            ShrinkageTuning.FIRST,
            table.hasUnlabelled());
    offer("the plain columns", tuned(plain, first));
    if (best == null) {
      throw Words.refusal(
          "The classes cannot be fitted under the model %s: choose a simpler covariance, or fewer"
              + " components.",
          String.valueOf(first.specification().name()));
    }
    if (table.hasUnlabelled()) {
      offer("without the unlabelled rows", tuned(plain, best().model().withoutUnlabelled()));
    }
    stage(1);
    represent("two-valued columns, piles and codes", columns.detected(), null);
    represent("powers", columns.withPowers(best().folds().inferred()), null);
    Declarations all = best().folds().inferred();
    // Columns that were picked with the held-out rows in view would flatter (Ambroise and McLachlan
    // 2002).
    represent(
        "columns common to all classes",
        columns.withCommon(all, row -> true),
        training -> columns.withCommon(all, training));
    stage(2);
    if (asked < 1) {
      addComponents();
    }
    stage(3);
    rivals();
    stage(4);
    return best();
  }

  private Folds.Trial best() {
    return Objects.requireNonNull(best);
  }

  private void stage(int done) {
    progress.report("Validating models of the classes", done, STAGES);
  }

  /**
   * With too few labels to choose by, the criterion chooses a clustering, and they name its groups.
   */
  private Optional<Folds.Trial> clustered(Declarations words) {
    int classes = table.levels().size();
    Folds folds =
        table.folds(words, table.screening(words), settings, classes + SPARE_COMPONENTS, null);
    if (!folds.isComplete()
        || folds.space().data().summary().rows()
            < (long) TrainingRows.ROWS_PER_COMPONENT * classes) {
      return Optional.empty();
    }
    return Shortlist.of(folds.space().quiet(), folds.space().data().local().orElseThrow())
        .entries()
        .stream()
        .filter(fit -> fit.mixture().size() >= classes)
        .findFirst()
        .flatMap(
            fit ->
                folds.trial(
                    new ClassModel(0, fit.specification(), Shrinkage.MILD, true),
                    rows -> rows.adopt(fit.mixture())));
  }

  private Folds folds(
      Declarations inferred,
      Screening screening,
      @Nullable Function<IntPredicate, Declarations> byTrainingRows) {
    Settings models = settings;
    if (settings.get(Options.COVARIANCE) == Covariance.AUTO) {
      List<RecordedColumn> joint = ProductFamily.searched(screening.schema().members()).recorded();
      boolean bounded =
          joint.stream()
              .flatMap(it -> it.declaration().words().stream())
              .anyMatch(DeclarationKeyword::givesBounds);
      models =
          settings.with(
              Options.COVARIANCE,
              settings.find(Options.FACTORS).isPresent()
                  ? Covariance.FACTOR_SHARED
                  : joint.size() <= MAX_MATRIX_ORDER
                      ? Covariance.VVV
                      : bounded ? Covariance.VVI : Covariance.FACTOR_SHARED);
    }
    return table.folds(
        inferred,
        screening,
        models,
        table.levels().size() * Math.max(1, settings.get(Options.CLUSTERS)),
        byTrainingRows);
  }

  private static Optional<Folds.Trial> tuned(Folds folds, ClassModel model) {
    return folds.trial(model, rows -> rows.start(model.perClass())).map(ShrinkageTuning::of);
  }

  private void represent(
      String change,
      Declarations words,
      @Nullable Function<IntPredicate, Declarations> byTrainingRows) {
    if (words.toString().equals(best().folds().inferred().toString())) {
      return;
    }
    Folds folds;
    try {
      folds = folds(words, table.screening(words), byTrainingRows);
    } catch (BadInputException ruledOutByTheValues) {
      return;
    }
    if (folds.isComplete()) {
      offer(change, tuned(folds, best().model().with(folds.space().specifications().get(0))));
    }
  }

  /** Goes on until two numbers in a row score no better than a smaller one. */
  private void addComponents() {
    Folds folds = best().folds();
    ClassModel model = best().model().with(ShrinkageTuning.FIRST);
    Validation lowest = best().validation();
    int components = folds.components(1);
    for (int at = 0, misses = 0;
        at < PER_CLASS.length && misses < 2 && folds.components(PER_CLASS[at]) > components;
        at++) {
      components = folds.components(PER_CLASS[at]);
      Optional<Folds.Trial> more = tuned(folds, model.withPerClass(PER_CLASS[at]));
      offer("up to " + PER_CLASS[at] + " components a class", more);
      boolean better = more.isPresent() && more.get().validation().beats(lowest, 0);
      lowest = better ? more.get().validation() : lowest;
      misses = better ? 0 : misses + 1;
    }
  }

  /** Tries the numbers of latent factors, then independent columns, then t tails. */
  private void rivals() {
    Folds folds = best().folds();
    List<Specification> offered = folds.space().specifications();
    Predicate<Specification> hasGaussianRival =
        it -> it.gaussianLimit().filter(offered::contains).isPresent();
    List<Specification> rivals =
        new ArrayList<>(offered.stream().filter(hasGaussianRival.negate()).skip(1).toList());
    if (settings.get(Options.COVARIANCE) == Covariance.AUTO
        && settings.find(Options.FACTORS).isEmpty()
        && settings.get(Options.TAILS) != Tails.STUDENT
        && offered.get(0).isJoint()) {
      rivals.add(CovarianceStructure.of(Covariance.VVI));
    }
    rivals.forEach(it -> offer("covariance " + it.name(), tuned(folds, best().model().with(it))));
    Folds.Trial normal = best();
    offered.stream()
        .filter(it -> it.gaussianLimit().equals(Optional.of(normal.model().specification())))
        .forEach(
            it ->
                offer(
                    "t tails",
                    folds.continued(normal, normal.model().with(it)).map(ShrinkageTuning::of)));
  }

  private void offer(String change, Optional<Folds.Trial> rival) {
    rival.ifPresent(
        trial -> {
          Validation validation = trial.validation();
          boolean kept = best == null || validation.beats(best.validation(), MARGIN);
          best = kept ? trial : best;
          Shrinkage shrinkage = trial.model().shrinkage();
          account.add(
              new Classes.Trial(
                  change,
                  kept,
                  shrinkage.rows(),
                  shrinkage.diagonal(),
                  validation.accuracy(),
                  validation.brier(),
                  validation.logLoss()));
        });
  }
}
