package mixfit.registration;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Summary;
import mixfit.document.ModelDocument.Registration;
import mixfit.document.ModelJson;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import mixfit.plan.StartFile;
import mixfit.registration.model.AffineMap;
import mixfit.registration.model.LeastSquares;
import mixfit.registration.model.PointCloud;
import mixfit.scoring.MixtureCodec;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Transform;
import mixfit.table.Binding;
import mixfit.table.Column;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A registration's start file: a whole model, or a map alone. */
final class RegistrationStart {
  /**
   * A map is of a kind if the nearest map of that kind moves no centre by more than this fraction
   * of their radius.
   */
  private static final double SAME = 1e-9;

  private final Path path;
  private final Settings settings;
  private final PointSets sets;
  private final @Nullable StartFile whole;
  private final @Nullable Registration given;

  RegistrationStart(Path path, Settings settings, PointSets sets) {
    this.path = path;
    this.settings = settings;
    this.sets = sets;
    Optional<Registration> alone = ModelJson.readMapAlone(path);
    whole = alone.isPresent() ? null : StartFile.of(settings).orElseThrow();
    given = whole == null ? alone.orElseThrow() : whole.document().transform();
    int dimension =
        whole == null ? alone.orElseThrow().translation().length : whole.document().dimension();
    if (dimension != sets.centres()[0].length) {
      throw refusal(
          "has %d coordinates, but the data have %d: use a start made for these data",
          dimension, sets.centres()[0].length);
    }
    if (whole != null) {
      requireMatch(whole);
    } else if (isApplied()) {
      throw refusal(
          "has a map but no components, which max-iterations 0 cannot estimate: allow iterations,"
              + " or give a whole model");
    }
  }

  private void requireMatch(StartFile file) {
    if (file.clusters() != sets.centres().length) {
      throw refusal(
          "has %d components, but there are %d centres: give the centres that it was made for, or"
              + " remove its components to start from its map alone",
          file.clusters(), sets.centres().length);
    }
    List<Column> columns = sets.schema().numericNames().stream().map(Column::numeric).toList();
    List<Integer> places;
    try {
      places = Binding.of(file.document().attributes(), List.of(), columns).numericSources();
    } catch (BadInputException e) {
      throw new BadInputException(
          "The start file " + path + " does not fit the data. " + e.getMessage(), e);
    }
    if (!places.equals(places.stream().sorted().toList())) {
      throw refusal(
          "has the data's columns in another order: put them in the order %s",
          file.document().attributes());
    }
  }

  private boolean isApplied() {
    return RunSettings.appliesStart(settings);
  }

  /** Returns the settings, with the kind of map and the covariances of a model that is applied. */
  Settings settings() {
    if (whole == null || !isApplied()) {
      return settings;
    }
    String named = whole.document().covariance();
    Covariance covariance =
        named == null ? settings.get(Options.COVARIANCE) : Options.COVARIANCE.parse(named);
    Settings own =
        settings.with(
            Options.COVARIANCE, covariance == Covariance.AUTO ? Covariance.VVV : covariance);
    return given == null || settings.find(Options.TRANSFORM).isPresent()
        ? own
        : own.with(Options.TRANSFORM, Options.TRANSFORM.parse(given.kind()));
  }

  /**
   * Returns the map of the wanted kind, from the given centres to the origin, nearest the file's.
   */
  AffineMap map(PointCloud centres, double[] origin) {
    double[][] targets = new double[centres.size()][];
    if (given != null) {
      AffineMap own = new AffineMap(new DMatrixRMaj(given.matrix()), given.translation());
      Arrays.setAll(targets, a -> MixtureCodec.shifted(own.apply(sets.centres()[a]), -1, origin));
    } else if (whole != null) {
      Arrays.setAll(
          targets,
          a -> MixtureCodec.shifted(whole.document().components().get(a).mean(), -1, origin));
    }
    Transform kind = settings().get(Options.TRANSFORM);
    AffineMap map = LeastSquares.fit(kind, centres, targets);
    double radius = PointCloud.of(targets).radius();
    if (!(radius > 0)) {
      throw refusal("puts every centre in one place: correct its matrix");
    }
    double allowed = SAME * radius + 100 * Math.ulp(Arrays.stream(origin).map(Math::abs).sum());
    for (int a = 0; isApplied() && a < targets.length; a++) {
      if (Math.sqrt(Vectors.squaredDistance(map.apply(centres.points()[a]), targets[a]))
          > allowed) {
        throw refusal(
            "is not a map of the kind %s, so it cannot be applied as it is: choose a freer"
                + " transform, or allow iterations",
            kind);
      }
    }
    return map;
  }

  /** Returns the file's weights, covariances and noise about these means, if it has them. */
  Optional<Mixture> mixture(double[][] means, Summary summary) {
    if (whole == null) {
      return Optional.empty();
    }
    Mixture read = whole.mixture(sets.schema(), summary, isApplied());
    return Optional.of(
        read.withFactor(
            0, new GaussianFactor(means, ((GaussianFactor) read.factor(0)).covariances())));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
  private BadInputException refusal(String complaint, Object... values) {
    return new BadInputException(
        "The start file " + path + " " + String.format(Locale.ROOT, complaint, values) + ".");
  }
}
