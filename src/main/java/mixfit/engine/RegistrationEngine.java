package mixfit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mixfit.algorithm.Plan;
import mixfit.algorithm.Run;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.document.ModelDocument;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Regularisation;
import mixfit.family.Vectors;
import mixfit.family.gaussian.GaussianDistribution;
import mixfit.family.registration.AffineMap;
import mixfit.family.registration.Cloud;
import mixfit.select.Baselines;
import mixfit.select.Task;
import mixfit.select.registration.CovarianceChoice;
import mixfit.select.registration.CovarianceChoice.Fit;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.settings.StoppingRule;
import mixfit.start.registration.MapSearch;
import mixfit.table.HeapCheck;
import mixfit.table.PointSets;
import mixfit.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Registers centres to rows. It reads and writes no file. Both sets are moved near 0 for the fit,
 * so that an offset costs no precision.
 */
public final class RegistrationEngine {
  /** The default tolerance on the log-likelihood's gain, for up to this many centres. */
  private static final double TOLERANCE = 1e-8;

  private static final double FEW_CENTRES = 30;
  private static final double MOST_PER_CENTRE = 1e-5;

  private final PointSets sets;
  private final @Nullable RegistrationStart start;
  private final Settings settings;
  private final double[] origin;
  private final AffineMap centring;
  private final Cloud centres;

  private RegistrationEngine(PointSets sets, Settings asked) {
    this.sets = sets;
    start =
        asked
            .find(Options.START)
            .map(path -> new RegistrationStart(path, asked, sets))
            .orElse(null);
    settings = start == null ? asked : start.settings();
    origin = sets.schema().origin();
    centring = AffineMap.shift(Vectors.scaled(-1, Cloud.of(sets.centres()).mean()));
    centres = Cloud.of(centring.apply(sets.centres()));
  }

  /**
   * Checks the settings and both tables, and fits. The option centres only names the second table
   * in messages.
   *
   * @throws BadInputException if they cannot be fitted as they are
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public static ModelDocument fit(Table rows, Table centres, Settings settings, Progress progress) {
    settings.check();
    PointSets sets = new PointSets(rows, centres, settings);
    HeapCheck.require(rows.rows(), sets.schema().numericNames().size(), 0, 0, settings);
    try (Workers workers = new Workers(settings.get(Options.THREADS))) {
      Rows packed = new Rows(sets.schema().pack(rows), new int[0], workers);
      return new RegistrationEngine(sets, settings).fit(packed, progress);
    } catch (OutOfMemoryError failure) {
      throw HeapCheck.exhausted(failure);
    } catch (CollapseException failure) {
      throw new BadInputException(
          "No registration could be fitted, because "
              + failure.reason()
              + ": check that both sets show the same shape, or choose a simpler transform or"
              + " covariance model"
              + (settings.get(Options.NOISE) ? ", or leave noise out." : "."),
          failure);
    }
  }

  private MapSearch.Found begin(Rows rows, Progress progress) {
    if (start == null) {
      AffineMap unmoved =
          AffineMap.shift(Vectors.scaled(-1, Mixtures.shifted(centring.shift(), 1, origin)));
      return new MapSearch(rows, centres, settings).find(unmoved, progress);
    }
    AffineMap map = start.map(centres, origin);
    return start
        .mixture(map.apply(centres.points()), rows.summary())
        .map(MapSearch.Found::alone)
        .orElseGet(() -> new MapSearch(rows, centres, settings).refine(map));
  }

  private ModelDocument fit(Rows rows, Progress progress) {
    MapSearch.Found found = begin(rows, progress);
    Plan plan = new Plan(withTolerance(), origin, progress);
    Task single =
        new Task(
            rows,
            new GaussianDistribution(rows, true),
            List.of(),
            1,
            1,
            found.start().noise(),
            null,
            plan);
    Baselines baselines = new Baselines(single, rows, Regularisation.NONE);
    CovarianceChoice choice =
        new CovarianceChoice(rows, centres, found.start(), plan, baselines::of);
    Fit fit = choice.choose();
    return document(fit, choice, found);
  }

  /** Thousands of overlapping centres can trade weight for ever, at no gain that matters. */
  private Settings withTolerance() {
    double many = Math.max(1, centres.size() / FEW_CENTRES);
    return settings.find(Options.TOLERANCE).isPresent()
            || settings.get(Options.STOP) != StoppingRule.AUTO
        ? settings
        : settings.with(
            Options.TOLERANCE,
            Math.min(MOST_PER_CENTRE * centres.size(), TOLERANCE * many * many * many));
  }

  private ModelDocument document(Fit fit, CovarianceChoice choice, MapSearch.Found found) {
    Run run = Objects.requireNonNull(fit.run());
    Mixture mixture = fit.mixture();
    AffineMap map = AffineMap.shift(origin).after(fit.model().map(mixture)).after(centring);
    RegistrationReview review = new RegistrationReview(fit, run.point().statistics());
    List<String> warnings = new ArrayList<>(sets.warnings());
    warnings.addAll(Figures.warnings(run));
    warnings.addAll(review.warnings(found));
    return new ModelDocument(
        ModelDocument.FORMAT,
        ModelDocument.REGISTRATION,
        fit.covariance().name(),
        sets.schema().numericNames(),
        List.of(),
        Mixtures.write(mixture, origin),
        Figures.noise(mixture, origin, null),
        new ModelDocument.Registration(
            fit.model().kind().name(), map.rows(), map.shift(), sets.centres(), review.residual()),
        Figures.summary(run, fit.criteria(), settings, Prior.NONE, null),
        choice.entries().stream().map(Figures::candidate).toList(),
        List.copyOf(warnings),
        review.notes(),
        settings.toArguments(),
        null,
        Figures.trace(run.trace(), IntStream.range(0, centres.size()).toArray(), origin));
  }
}
