package mixfit.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import mixfit.data.Summary;
import mixfit.family.gaussian.CovarianceMatrix;
import mixfit.mixture.Moments;
import mixfit.mixture.SufficientStatistics;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.RegistrationModel;
import mixfit.registration.search.CovarianceChoice.Fit;
import mixfit.registration.search.MapSearch.Found;
import mixfit.settings.Transform;
import org.ejml.dense.row.CommonOps_DDRM;

/** Looks a finished registration over for what the analyst should know. */
final class RegistrationDiagnostics {
  /** A centre with less than this share of a row is unmatched. */
  private static final double MATCHED = 0.5;

  /** A residual above this share of the rows' own spread suggests that the sets do not match. */
  private static final double POOR = 0.3;

  /** A wrong map gets rid of the rows that it misses by calling more than this share noise. */
  private static final double MOSTLY = 0.6;

  private final Fit fit;
  private final RegistrationModel model;
  private final SufficientStatistics statistics;
  private final PointCloud matched;

  RegistrationDiagnostics(Fit fit, SufficientStatistics statistics) {
    this.fit = fit;
    this.statistics = statistics;
    model = fit.model();
    double row = model.summary().rowWeight();
    matched = model.centres().where(a -> statistics.count(a) >= MATCHED * row);
  }

  /** Returns the root mean square distance from a row to its centre, by responsibility. */
  double residual() {
    int dimension = statistics.dimension();
    double squares = 0;
    double count = 0;
    for (int a = 0; a < statistics.size(); a++) {
      double[] scatter = statistics.scatter(a, fit.mixture().factor().mean(a));
      for (int j = 0; j < dimension; j++) {
        squares += scatter[statistics.moments() == Moments.FULL ? j * dimension + j : j];
      }
      count += statistics.count(a);
    }
    return Math.sqrt(squares / count);
  }

  List<String> warnings(Found found) {
    List<String> warnings = new ArrayList<>();
    int dimension = statistics.dimension();
    CovarianceMatrix pooled = fit.pooled();
    if (model.covariances().isExact(pooled)) {
      warnings.add(
          "The rows lie exactly on their centres. The likelihood has no maximum there, so the"
              + " variances were held at a floor: rely on the map, but not on the log-likelihood or"
              + " the criteria.");
    } else if (model.covariances().isFlat(pooled)) {
      warnings.add(
          "In some direction the rows have no spread about their centres, so that variance was held"
              + " at a floor: rely on the map, but not on the log-likelihood or the criteria.");
    } else if (residual() > POOR * radius()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The residual is %.0f%% of the rows' own spread, so the sets may not match: look at"
                  + " the plot, and try noise for clutter or a freer transform.",
              100 * residual() / radius()));
    }
    if (matched.size() == 0
        || matched.rank() < RegistrationModel.leastRank(model.kind(), dimension)) {
      warnings.add(
          "The centres that rows match do not span enough dimensions to determine the map, so it"
              + " may put the others anywhere: add rows, or choose a simpler transform.");
    } else if (PointCloud.of(model.map(fit.mixture()).apply(model.centres().points())).rank()
        < model.centres().rank()) {
      warnings.add(
          "The map is singular: it flattens the centres, because the rows span fewer dimensions"
              + " than they do. Check the rows' columns.");
    }
    double noise = fit.mixture().noiseWeight();
    if (noise > MOSTLY) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The noise takes %.0f%% of the rows, so the rest may match by chance: unless you"
                  + " expect that much clutter, look at the plot, and try more starts or a simpler"
                  + " transform.",
              100 * noise));
    }
    String outliers = fit.mixture().noise() == null ? " If some rows are outliers, use noise." : "";
    if (found.tied()) {
      warnings.add(
          "Other maps fit just as well, as happens with a symmetric shape or very few points, and"
              + " the one that turns the centres least was kept: add points that tell them apart,"
              + " choose a simpler transform, or give a rough map as the start."
              + outliers);
    } else if (found.close()) {
      warnings.add(
          "A quite different map fits nearly as well, so this one may be wrong: look at the plot,"
              + " and see whether another seed, more starts or a simpler transform gives the same"
              + " map."
              + outliers);
    }
    return warnings;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (fit.borrowers() > 0) {
      notes.add(
          "For want of rows, the covariance of "
              + fit.borrowers()
              + " of the centres was drawn towards the common one.");
    }
    if (model.kind() == Transform.AFFINE
        && CommonOps_DDRM.det(model.map(fit.mixture()).matrix()) < 0) {
      notes.add("The map mirrors the centres; SIMILARITY and RIGID never do.");
    }
    return notes;
  }

  private double radius() {
    Summary summary = model.summary();
    return Math.sqrt(IntStream.range(0, summary.dimension()).mapToDouble(summary::variance).sum());
  }
}
