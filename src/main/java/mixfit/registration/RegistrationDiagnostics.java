package mixfit.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Summary;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.mixture.FactorStatistics;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.RegistrationModel;
import mixfit.registration.search.CovarianceChoice.Fit;
import mixfit.registration.search.MapSearch.Found;
import mixfit.settings.Transform;
import mixfit.warning.Warning;
import org.ejml.dense.row.CommonOps_DDRM;

/** The residual, warnings and notes of a finished registration. */
final class RegistrationDiagnostics {
  /** A centre is unmatched if its responsibilities sum to less than this many rows. */
  private static final double MIN_MATCHED_ROWS = 0.5;

  /** A residual above this fraction of √tr Cov(rows) suggests that the sets do not match. */
  private static final double MAX_RELATIVE_RESIDUAL = 0.3;

  /**
   * A larger noise proportion suggests a wrong map, which gives the rows that it misses to the
   * noise.
   */
  private static final double MAX_NOISE = 0.6;

  private final Fit fit;
  private final RegistrationModel model;
  private final FactorStatistics statistics;
  private final PointCloud matched;

  RegistrationDiagnostics(Fit fit, FactorStatistics statistics) {
    this.fit = fit;
    this.statistics = statistics;
    model = fit.model();
    double row = model.summary().rowWeight();
    matched = model.centres().where(a -> statistics.count(a) >= MIN_MATCHED_ROWS * row);
  }

  /** Returns √(Σ τᵢₐ |xᵢ − μₐ|² / Σ τᵢₐ), over rows i and centres a, without the noise. */
  double residual() {
    int dimension = statistics.source().dimension();
    double squares = 0;
    double count = 0;
    for (int a = 0; a < statistics.size(); a++) {
      double[] scatter = Moments.scatter(statistics, a, fit.mixture().factor(0).mean(a));
      for (int j = 0; j < dimension; j++) {
        squares += scatter[statistics.form() == Moments.FULL ? j * dimension + j : j];
      }
      count += statistics.count(a);
    }
    return Math.sqrt(squares / count);
  }

  List<Warning> warnings(Found found) {
    List<Warning> warnings = new ArrayList<>();
    int dimension = statistics.source().dimension();
    CovarianceMatrix pooled = fit.pooled();
    if (model.covariances().isExact(pooled)) {
      warnings.add(new RegistrationWarning.ExactFit());
    } else if (model.covariances().isFlat(pooled)) {
      warnings.add(new RegistrationWarning.SingularCovariance());
    } else if (residual() > MAX_RELATIVE_RESIDUAL * radius()) {
      warnings.add(new RegistrationWarning.LargeResidual(residual(), radius()));
    }
    if (matched.size() == 0
        || matched.rank() < RegistrationModel.leastRank(model.kind(), dimension)) {
      warnings.add(new RegistrationWarning.UndeterminedMap());
    } else if (PointCloud.of(model.map(fit.mixture()).apply(model.centres().points())).rank()
        < model.centres().rank()) {
      warnings.add(new RegistrationWarning.SingularMap());
    }
    double noise = fit.mixture().noiseWeight();
    if (noise > MAX_NOISE) {
      warnings.add(new RegistrationWarning.MostlyNoise(noise));
    }
    boolean hasNoise = fit.mixture().noise() != null;
    if (found.tied()) {
      warnings.add(new RegistrationWarning.TiedMaps(hasNoise));
    } else if (found.close()) {
      warnings.add(new RegistrationWarning.CloseRival(hasNoise));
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
