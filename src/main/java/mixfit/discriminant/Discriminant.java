package mixfit.discriminant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.document.Classes;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.engine.DocumentAssembly;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.plan.HeapCheck;
import mixfit.select.Criteria;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.warning.DataWarning;
import mixfit.warning.RecordingWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** Fits a classifier: a table and some of its rows' classes in, a model document out. */
public final class Discriminant {
  /** The options of the automatic family that a classifier takes. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          Options.CLUSTERS,
          Options.COVARIANCE,
          Options.TAILS,
          Options.SKEW,
          Options.FACTORS,
          Options.COLUMNS,
          Options.WEIGHTS,
          Options.SEED,
          Options.THREADS);

  /** What the number of clusters means to a classifier. */
  public static final String COMPONENTS_HELP =
      "The components of each class, or -1 to choose by cross-validation. A class gets at most one"
          + " for every 8 of its rows.";

  private static final int ITERATIONS = 30;

  private Discriminant() {}

  public static BadInputException notTaken(Option<?> option) {
    return Words.refusal("The option %s does not apply to a classifier: leave it out.", option);
  }

  /** Refuses settings that a classifier cannot follow. */
  public static void check(Settings settings) {
    if (settings.family() != Family.AUTO) {
      throw Words.refusal("A classifier is of the automatic family: start from Settings.of(AUTO).");
    }
    for (Option<?> option : Options.of(Family.AUTO)) {
      if (!OPTIONS.contains(option) && settings.find(option).isPresent()) {
        throw notTaken(option);
      }
    }
    settings.check();
  }

  /**
   * Chooses a model on a sample, and fits it to all the rows.
   *
   * @throws NoUsableColumnException if nothing but the classes' frequencies can be learnt
   */
  public static ModelDocument fit(
      Table table, Labels labels, Settings settings, Progress progress) {
    check(settings);
    try (Workers workers = new Workers(settings.get(Options.THREADS))) {
      LabelledTable rows = new LabelledTable(table, labels, settings, workers);
      DiscriminantSearch search = new DiscriminantSearch(rows, settings, progress);
      Folds.Trial best = search.run();
      TrainingRows all = rows.all(best.folds());
      Classes classes =
          new Classes(
              labels.column().name(),
              rows.levels(),
              best.validation().temperature(),
              all.unlabelled(best.model()),
              best.validation().rows(),
              search.account());
      TrainingRows.Fit fit =
          all.fit(
              best.model(),
              best.model().perClass() > 0
                  ? all.start(best.model().perClass())
                  : best.fits().get(0).mixture(),
              ITERATIONS);
      return document(all, best, fit, settings, warnings(rows, labels, best.folds()))
          .with(SectionType.CLASSES, classes);
    } catch (CollapseException collapsed) {
      throw new BadInputException(
          "The chosen model collapsed on all the rows: choose a simpler covariance, or fewer"
              + " components.",
          collapsed);
    } catch (OutOfMemoryError failure) {
      throw HeapCheck.exhausted(failure);
    }
  }

  private static List<Warning> warnings(LabelledTable rows, Labels labels, Folds folds) {
    // Piles and ties have been tried as rivals, so the advice on them is spent.
    List<Warning> warnings = new ArrayList<>(folds.screening().warnings());
    warnings.removeIf(
        it ->
            it instanceof RecordingWarning.Piles
                || it instanceof RecordingWarning.TwoValued
                || it instanceof DataWarning.HeavyTies);
    List<String> unseen =
        labels.column().levels().stream().filter(it -> !rows.levels().contains(it)).toList();
    if (!unseen.isEmpty()) {
      warnings.add(new DataWarning.UnseenClasses(unseen));
    }
    return warnings;
  }

  private static ModelDocument document(
      TrainingRows all,
      Folds.Trial best,
      TrainingRows.Fit fit,
      Settings settings,
      List<Warning> warnings) {
    Screening screening = best.folds().screening();
    Schema schema = screening.schema();
    Rows data = all.rows(best.model());
    Mixture fitted = fit.mixture().unrounded();
    Mixture mixture =
        fitted.select(
            Arrays.stream(fitted.orderByWeight())
                .boxed()
                .sorted(Comparator.comparingInt(fitted.clusterMap()::clusterOf))
                .mapToInt(g -> g)
                .toArray());
    List<List<Integer>> members = mixture.clusterMap().members(mixture.size());
    Declarations inferred = best.folds().inferred();
    int powers =
        (int)
            inferred.names().stream()
                .filter(it -> inferred.of(it).has(DeclarationKeyword.POWER))
                .count();
    Criteria criteria =
        Criteria.of(
            ClassificationEntropy.of(data, mixture),
            best.model().of(fit.family(), mixture.size()).parameters(mixture.size(), false)
                + powers,
            data.summary().effectiveRows(),
            1,
            Double.NaN);
    return new DocumentAssembly(
            settings, schema, screening.declarations(), best.model().specification(), mixture)
        .warnings(warnings)
        .clusters(data, members, false)
        .run(fit.run(), criteria, new int[0])
        .prior(Prior.AUTO, null)
        .build();
  }
}
