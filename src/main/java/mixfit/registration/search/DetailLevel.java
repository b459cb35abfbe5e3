package mixfit.registration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Rows;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.registration.model.AffineMap;
import mixfit.registration.model.RegistrationModel;
import org.jspecify.annotations.Nullable;

/** One level of detail: some of the rows, and the centres or the means of groups of them. */
record DetailLevel(Rows rows, RegistrationModel model) {
  static final int FINALISTS = 8;

  private static final double SETTLED = 0.02;

  /** Above this many centres, the trials that a level runs fall in proportion. */
  private static final double MANY_CENTRES = 2500;

  /** The minimum noise weight at the start of a level, so that it can still grow. */
  private static final double MIN_NOISE = 0.02;

  /** A map under trial, with one covariance for all centres. */
  record Trial(
      AffineMap map, CovarianceMatrix covariance, double noiseWeight, double logLikelihood) {}

  /** Returns the mixture from which a trial goes on. */
  Mixture start(Trial trial) {
    double noise = trial.noiseWeight() > 0 ? Math.max(MIN_NOISE, trial.noiseWeight()) : 0;
    return model.start(trial.map(), trial.covariance(), noise);
  }

  /** Runs each trial for some passes, and returns those that do not collapse, the best first. */
  List<Trial> climb(List<Trial> trials, int passes) {
    return each(
        trials,
        trial -> {
          EmMap em = new EmMap(rows, model);
          Iterate first = em.emStep(em.eStep(start(trial)));
          return trial(new ShortRun(passes, SETTLED).climb(em, first));
        });
  }

  /** Returns the trials as they are, with their log-likelihoods at this level, the best first. */
  List<Trial> rank(List<Trial> trials) {
    return each(trials, trial -> trial(new EmMap(rows, model).eStep(start(trial))));
  }

  private List<Trial> each(List<Trial> trials, Function<Trial, Trial> work) {
    @Nullable Trial[] done = new Trial[trials.size()];
    rows.forEach(
        done.length,
        k -> {
          try {
            done[k] = work.apply(trials.get(k));
          } catch (CollapseException hopeless) {
            done[k] = null;
          }
        });
    return sorted(Arrays.stream(done).filter(Objects::nonNull).toList());
  }

  static List<Trial> sorted(List<Trial> trials) {
    return trials.stream().sorted(Comparator.comparingDouble(t -> -t.logLikelihood())).toList();
  }

  private Trial trial(Iterate iterate) {
    Mixture mixture = iterate.mixture();
    return new Trial(
        model.map(mixture),
        ((GaussianFactor) mixture.factor(0)).covariance(0),
        mixture.noiseWeight(),
        iterate.logLikelihood());
  }

  /** Returns how many of the wanted trials to run, which is at least 2. */
  int affordable(int wanted) {
    return (int) Math.max(2, wanted * Math.min(1, MANY_CENTRES / model.centres().size()));
  }

  /** Returns as many of the first trials as can be finalists. */
  List<Trial> first(List<Trial> trials) {
    return trials.stream().limit(affordable(FINALISTS)).toList();
  }

  /** Returns the first distinct trials that trail the best by less than 1 a row. */
  List<Trial> contenders(List<Trial> trials) {
    double margin = rows.summary().weight();
    return distinct(
        trials.stream()
            .filter(trial -> trial.logLikelihood() > trials.get(0).logLikelihood() - margin)
            .toList(),
        affordable(FINALISTS));
  }

  /** Returns by how much log-likelihood a row the first trial beats the next distinct one. */
  double lead(List<Trial> trials) {
    List<Trial> two = distinct(trials, 2);
    if (two.size() < 2) {
      return two.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    }
    return (two.get(0).logLikelihood() - two.get(1).logLikelihood()) / rows.summary().weight();
  }

  /** Returns the first trials, leaving out any that agree with an earlier one. */
  List<Trial> distinct(List<Trial> trials, int max) {
    List<Trial> kept = new ArrayList<>();
    for (Trial trial : trials) {
      if (kept.size() < max
          && kept.stream().allMatch(other -> squaredDistanceBetween(other, trial.map()) > 1)) {
        kept.add(trial);
      }
    }
    return kept;
  }

  /** Returns the mean squared distance between two maps' centres, in a trial's deviations. */
  private double squaredDistanceBetween(Trial trial, AffineMap other) {
    return Arrays.stream(model.centres().points())
        .mapToDouble(y -> trial.covariance().squaredDistance(trial.map().apply(y), other.apply(y)))
        .average()
        .orElseThrow();
  }
}
