package mixfit.select;

import mixfit.algorithm.Point;
import mixfit.algorithm.Run;
import mixfit.data.Dataset;
import mixfit.family.Certainty;
import mixfit.family.Mixture;
import org.jspecify.annotations.Nullable;

/** Where one start has got to in one cell, on one set of rows. */
final class Fit {

  /** How far a fit can be trusted. */
  enum Grade {
    /** It was fitted as asked, and nothing is wrong with it. */
    SOUND,
    /** It was refitted under a prior, and has rows enough for its parameters. */
    REGULARISED,
    /** It has too few rows for its parameters: it wins only if there is nothing else. */
    DOUBTFUL
  }

  private final Dataset data;
  private final Mixture mixture;
  private final Mixture seed;
  private final double objective;
  private final double logLikelihood;
  private final Grade grade;
  private final boolean settled;
  private @Nullable Run run;
  private @Nullable Certainty certainty;

  /** A settled fit has stopped gaining. */
  Fit(Dataset data, Point point, Mixture seed, Grade grade, boolean settled) {
    this(data, point.mixture(), seed, point.objective(), point.logLikelihood(), grade, settled);
  }

  private Fit(
      Dataset data,
      Mixture mixture,
      Mixture seed,
      double objective,
      double logLikelihood,
      Grade grade,
      boolean settled) {
    this.data = data;
    this.mixture = mixture;
    this.seed = seed;
    this.objective = objective;
    this.logLikelihood = logLikelihood;
    this.grade = grade;
    this.settled = settled;
  }

  /** Returns the fit of a finished run. */
  static Fit of(Dataset data, Run run, Mixture seed, Grade grade) {
    Fit fit = new Fit(data, run.point(), seed, grade, true);
    fit.run = run;
    return fit;
  }

  /** Returns the same parameters as a point on other rows. */
  Fit movedTo(Dataset rows) {
    Certainty measured = Certainty.of(rows, mixture);
    double value = measured.logLikelihood();
    Fit fit = new Fit(rows, mixture, seed, value + objective - logLikelihood, value, grade, false);
    fit.certainty = measured;
    return fit;
  }

  /** Returns the same point as the start of a richer model. */
  Fit borrowed() {
    Fit fit = new Fit(data, mixture, seed, objective, logLikelihood, grade, false);
    fit.certainty = certainty;
    return fit;
  }

  Mixture mixture() {
    return mixture;
  }

  /** Returns the start that led here. */
  Mixture seed() {
    return seed;
  }

  double objective() {
    return objective;
  }

  double logLikelihood() {
    return logLikelihood;
  }

  Grade grade() {
    return grade;
  }

  boolean isSettled() {
    return settled;
  }

  /** Returns the run of the chosen algorithm that ended here, if this is more than exploration. */
  @Nullable Run run() {
    return run;
  }

  synchronized Certainty certainty() {
    if (certainty == null) {
      certainty = Certainty.of(data, mixture);
    }
    return certainty;
  }
}
