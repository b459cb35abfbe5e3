package mixfit.registration;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.document.ModelDocument;
import mixfit.engine.DocumentAssembly;
import mixfit.family.Families;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.math.Vectors;
import mixfit.mixture.ClusterMap;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.plan.HeapCheck;
import mixfit.plan.Packed;
import mixfit.plan.TableInput;
import mixfit.registration.model.AffineMap;
import mixfit.registration.model.NearbyCentres;
import mixfit.registration.model.PointCloud;
import mixfit.registration.search.CovarianceChoice;
import mixfit.registration.search.CovarianceChoice.Fit;
import mixfit.registration.search.MapSearch;
import mixfit.scoring.MixtureCodec;
import mixfit.scoring.Scorer;
import mixfit.select.OneComponentBaselines;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.StoppingRule;
import mixfit.table.Declarations;
import mixfit.table.Table;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Registers centres to rows. It reads and writes no file. Both sets are moved near 0 for the fit,
 * so that an offset costs no precision.
 */
public final class RegistrationEngine {
  private static final long MAX_DESCRIBED_PAIRS = 2_000_000;

  /** The default tolerance on the log-likelihood's gain, for up to this many centres. */
  private static final double TOLERANCE = 1e-8;

  private static final double FEW_CENTRES = 30;
  private static final double MAX_PER_CENTRE = 1e-5;

  /** With more centres than this, rows are matched through an index. */
  private static final int MAX_UNINDEXED = 100;

  private final PointSets sets;
  private final @Nullable RegistrationStart start;
  private final Settings settings;
  private final double[] origin;
  private final AffineMap centring;
  private final PointCloud centres;

  private RegistrationEngine(PointSets sets, Settings asked) {
    this.sets = sets;
    start =
        asked
            .find(Options.START)
            .map(path -> new RegistrationStart(path, asked, sets))
            .orElse(null);
    settings = start == null ? asked : start.settings();
    origin = sets.schema().origin();
    centring = AffineMap.shift(Vectors.scaled(-1, PointCloud.of(sets.centres()).mean()));
    centres = PointCloud.of(centring.apply(sets.centres()));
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
    new HeapCheck(rows.rows(), sets.schema().numericNames().size(), 0, 0, settings)
        .affordable(Families.GAUSSIAN, List.of(new Specification.Only(Families.GAUSSIAN.name())));
    try (Workers workers = new Workers(settings.get(Options.THREADS))) {
      Packed packed = Packed.of(new TableInput(rows), sets.schema(), settings, workers);
      return new RegistrationEngine(sets, settings)
          .fit(packed.data().local().orElseThrow(), progress)
          .withWarningsFirst(Warning.texts(packed.warnings()));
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

  /** Returns a scorer whose cost of matching a row hardly grows with the number of centres. */
  public static Scorer scorer(ModelDocument model) {
    Scorer plain = Scorer.of(model);
    if (!model.nominal().isEmpty() || model.components().size() <= MAX_UNINDEXED) {
      return plain;
    }
    NearbyCentres index = new NearbyCentres(plain.mixture());
    return plain.withIndex(
        numbers -> {
          NearbyCentres.Matches near = index.matches().of(numbers);
          return new Scorer.Match(near.likeliest(), near.logDensity());
        });
  }

  private MapSearch.Found begin(Rows rows, Progress progress) {
    if (start == null) {
      AffineMap unmoved =
          AffineMap.shift(Vectors.scaled(-1, MixtureCodec.shifted(centring.shift(), 1, origin)));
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
    RunSettings runSettings = new RunSettings(withTolerance(), origin, progress);
    ProductFamily family = new ProductFamily(rows, members(), Families.GAUSSIAN.specifications());
    OneComponentBaselines baselines =
        new OneComponentBaselines(
            rows,
            family.marginal(1, found.start().noise()),
            specification ->
                family.model(
                    specification,
                    Regularisation.NONE,
                    1,
                    settings.get(Options.EQUAL_PROPORTIONS)));
    CovarianceChoice choice =
        new CovarianceChoice(
            rows,
            centres,
            found.start(),
            runSettings,
            model -> baselines.of(CovarianceStructure.of(model)));
    Fit fit = choice.choose();
    return document(rows, fit, choice, found);
  }

  private List<ProductFamily.Member> members() {
    return Families.members(Families.GAUSSIAN, origin.length, 0);
  }

  /** Thousands of overlapping centres can trade weight for ever, at no gain that matters. */
  private Settings withTolerance() {
    double many = Math.max(1, centres.size() / FEW_CENTRES);
    return settings.find(Options.TOLERANCE).isPresent()
            || settings.get(Options.STOP) != StoppingRule.AUTO
        ? settings
        : settings.with(
            Options.TOLERANCE,
            Math.min(MAX_PER_CENTRE * centres.size(), TOLERANCE * many * many * many));
  }

  private ModelDocument document(
      Rows rows, Fit fit, CovarianceChoice choice, MapSearch.Found found) {
    Run run = Objects.requireNonNull(fit.run());
    Mixture mixture = fit.mixture();
    AffineMap map = AffineMap.shift(origin).after(fit.model().map(mixture)).after(centring);
    RegistrationDiagnostics diagnostics =
        new RegistrationDiagnostics(fit, run.point().statistics().of(0));
    DocumentAssembly assembly =
        new DocumentAssembly(
                settings,
                sets.schema(),
                Declarations.NONE,
                CovarianceStructure.of(fit.covariance()),
                mixture)
            .warnings(sets.warnings())
            .run(run, fit.criteria(), IntStream.range(0, centres.size()).toArray())
            .warnings(diagnostics.warnings(found))
            .notes(diagnostics.notes())
            .candidates(choice.entries())
            .transform(
                new ModelDocument.Registration(
                    fit.model().kind().name(),
                    map.rows(),
                    map.shift(),
                    sets.centres(),
                    diagnostics.residual()));
    // Describing the clusters visits every centre from every row, which large sets cannot afford.
    if (rows.summary().rows() * centres.size() <= MAX_DESCRIBED_PAIRS) {
      assembly.clusters(rows, ClusterMap.IDENTITY.members(centres.size()), false);
    }
    return assembly.build();
  }
}
