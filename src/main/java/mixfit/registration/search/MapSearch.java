package mixfit.registration.search;

import static mixfit.registration.search.DetailLevel.FINALISTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.KeyedRandom;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Summary;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.registration.model.AffineMap;
import mixfit.registration.model.CentreCovariances;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.PointTree;
import mixfit.registration.model.RegistrationModel;
import mixfit.registration.search.DetailLevel.Trial;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Transform;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Finds the map from which a registration starts. Maps come from the sets' moments, from many
 * rotations run coarse to fine, and from local patterns. All compete by likelihood, under one
 * covariance.
 */
public final class MapSearch {
  private static final String STAGE = "Searching for the map";
  private static final int STAGES = 4;

  private static final int COARSE_ROWS = 400;
  private static final int FINE_ROWS = 2000;
  private static final int MAX_ROWS = 60_000;
  private static final int ROWS_PER_CLUMP = 25;

  /** The coarsest level has 2 to this power centres, and each finer one 8 times as many. */
  private static final int COARSEST = 6;

  private static final int FINER = 3;

  /**
   * The starting covariance as a fraction of the rows', for maps of the whole set and of a part.
   */
  private static final double WHOLE_VARIANCE = 0.15;

  private static final double PARTIAL_VARIANCE = 0.04;
  private static final double FIRST_NOISE = 0.2;
  private static final int PASSES = 15;

  /** With fewer rows for each centre, free weights would fit the sample rather than the map. */
  private static final int ROWS_FOR_FREE_WEIGHTS = 4;

  /** Maps whose log-likelihoods differ by less than this fit equally well. */
  private static final double TIE = 1;

  /**
   * A lead in log-likelihood per row below which the best map is in doubt. A true map leads by far
   * more, and a chance one seldom does.
   */
  private static final double CLOSE = 0.15;

  /** Rows lie on their centres if this many deviations fit between neighbouring centres. */
  private static final double SEPARATED = 8;

  /** With fewer centres, rows can lie on them under a wrong map, so every start is tried. */
  private static final int MIN_CENTRES_TO_SETTLE = 200;

  private final Rows rows;
  private final Summary summary;
  private final PointCloud centres;
  private final Settings settings;
  private final Transform kind;
  private final long seed;
  private final PointCloud points;
  private final PointCloud sample;
  private final PointCloud core;
  private final PointCloud mainCentres;
  private final CovarianceMatrix shape;
  private final DetailLevel fine;

  /**
   * The best map, as a mixture with one covariance and equal weights.
   *
   * @param close whether a clearly different map fits nearly as well
   * @param tied whether such a map fits just as well
   */
  public record Found(Mixture start, boolean close, boolean tied) {
    /** Returns a start that had no rival. */
    public static Found alone(Mixture start) {
      return new Found(start, false, false);
    }
  }

  /** Prepares a search among rows of which some have every coordinate. */
  public MapSearch(Rows all, PointCloud centres, Settings settings) {
    rows = CloudReduction.complete(all);
    summary = all.summary();
    this.centres = centres;
    this.settings = settings;
    kind = settings.get(Options.TRANSFORM);
    seed = settings.get(Options.SEED);
    int wanted = (int) Math.min(MAX_ROWS, (long) ROWS_PER_CLUMP * centres.size());
    points = CloudReduction.of(rows.sample(Math.max(wanted, FINE_ROWS), seed));
    Rows fineRows = rows.sample(FINE_ROWS, seed);
    sample = CloudReduction.of(fineRows);
    core =
        settings.get(Options.NOISE)
            ? CloudReduction.withoutClutter(sample, summary.lower(), summary.upper())
            : sample;
    mainCentres = CloudReduction.withoutOutliers(centres);
    shape = CloudReduction.shape(core, kind);
    fine = level(fineRows, centres, true);
  }

  /**
   * Returns the best map from all kinds of start.
   *
   * @param identity the map that leaves the centres where their file has them
   * @throws CollapseException if every start collapses
   */
  public Found find(AffineMap identity, Progress progress) {
    progress.report(STAGE, 0, STAGES);
    List<Poses> poseSources = new ArrayList<>(List.of(new Poses(points, centres, kind)));
    if (core.size() < sample.size() || mainCentres.size() < centres.size()) {
      poseSources.add(new Poses(core, mainCentres, kind));
    }
    List<AffineMap> closeMaps = new ArrayList<>();
    closeMaps.add(identity);
    closeMaps.add(AffineMap.through(identity.matrix(), centres.mean(), points.mean()));
    poseSources.forEach(poses -> closeMaps.addAll(poses.byMoments()));
    List<Trial> trials = climbFromResiduals(closeMaps);
    progress.report(STAGE, 1, STAGES);
    if (!isSettled(trials)) {
      trials = joined(trials, coarseToFine(poseSources, closeMaps));
    }
    progress.report(STAGE, 2, STAGES);
    if (!isSettled(trials)) {
      double effort = Math.max(1, (double) rotations() / defaultRotations());
      Landmarks landmarks = new Landmarks(points, core, centres, mainCentres, kind);
      trials =
          joined(
              trials,
              climbFromResiduals(
                  landmarks.find(effort, fine.lead(trials) < CLOSE, seed, rows.workers())));
    }
    progress.report(STAGE, 3, STAGES);
    Found found = choose(fine.climb(fine.contenders(trials), 4 * PASSES));
    progress.report(STAGE, STAGES, STAGES);
    return found;
  }

  /** Climbs from one map that is roughly right, and tries no other. */
  public Found refine(AffineMap map) {
    List<Trial> trials =
        joined(
            climbFromResiduals(List.of(map)),
            fine.climb(List.of(trial(map, PARTIAL_VARIANCE)), PASSES));
    return Found.alone(choose(fine.climb(trials, 4 * PASSES)).start());
  }

  private DetailLevel level(Rows subset, PointCloud shown, boolean free) {
    boolean freeWeights =
        free
            && !settings.get(Options.EQUAL_PROPORTIONS)
            && subset.summary().rows() >= (long) ROWS_FOR_FREE_WEIGHTS * shown.size();
    CentreCovariances covariances = CentreCovariances.multiplesOf(shape, summary);
    return new DetailLevel(
        subset, new RegistrationModel(shown, kind, covariances, freeWeights, summary));
  }

  private Trial trial(AffineMap map, double variance) {
    return new Trial(map, shape.times(variance), settings.get(Options.NOISE) ? FIRST_NOISE : 0, 0);
  }

  /**
   * Runs EM from maps that may be nearly right. Each starts with the variance median(r²) / d, for
   * the whitened distance r from a row to its nearest centre.
   */
  private List<Trial> climbFromResiduals(List<AffineMap> maps) {
    AffineMap whitening = AffineMap.whitening(shape, centres.dimension());
    double[][] probes = whitening.apply(core.points());
    Trial[] trials = new Trial[maps.size()];
    rows.forEach(
        trials.length,
        k -> {
          double[][] landed = whitening.after(maps.get(k)).apply(centres.points());
          PointTree tree = new PointTree(landed);
          double[] misses =
              Arrays.stream(probes)
                  .mapToDouble(x -> Vectors.squaredDistance(x, landed[tree.nearest(x, 1)[0]]))
                  .toArray();
          trials[k] =
              trial(maps.get(k), CloudReduction.median(misses) / centres.dimension() + 1e-12);
        });
    int max = fine.affordable(2 * FINALISTS);
    List<Trial> closest =
        Arrays.stream(trials)
            .sorted(Comparator.comparingDouble(trial -> trial.covariance().logDeterminant()))
            .limit(max < 2 * FINALISTS ? max : trials.length)
            .toList();
    return fine.climb(fine.distinct(fine.rank(closest), max), PASSES / 2);
  }

  private List<Trial> coarseToFine(List<Poses> poseSources, List<AffineMap> closeMaps) {
    int rotations = rotations();
    UniformRandomProvider random = KeyedRandom.stream(seed, -2, 0);
    Poses poses = poseSources.get(poseSources.size() - 1);
    List<Trial> whole =
        Stream.concat(closeMaps.stream(), poses.rotated(rotations, random).stream())
            .map(map -> trial(map, WHOLE_VARIANCE))
            .toList();
    List<Trial> partial =
        poses.partial(centres.dimension() == 2 ? 4 * rotations : rotations, random).stream()
            .map(map -> trial(map, PARTIAL_VARIANCE))
            .toList();
    PointTree tree =
        new PointTree(Poses.whitening(mainCentres, centres.mean(), kind).apply(centres.points()));
    Rows few = rows.sample(COARSE_ROWS, seed);
    PointCloud coarse = CloudReduction.coarse(centres, tree, COARSEST);
    DetailLevel even = level(few, coarse, false);
    DetailLevel free = level(few, coarse, true);
    List<Trial> trials = joined(even.climb(whole, PASSES), free.climb(partial, PASSES));
    trials = free.climb(free.distinct(free.rank(trials), 4 * FINALISTS), 2 * PASSES);
    trials = free.distinct(trials, FINALISTS);
    for (int halvings = COARSEST + FINER; 2L << halvings < centres.size(); halvings += FINER) {
      DetailLevel finer = level(fine.rows(), CloudReduction.coarse(centres, tree, halvings), true);
      trials = finer.contenders(finer.climb(finer.first(trials), PASSES));
    }
    return fine.climb(fine.first(trials), PASSES);
  }

  private int rotations() {
    return settings.find(Options.STARTS).orElse(defaultRotations());
  }

  private int defaultRotations() {
    return switch (centres.dimension()) {
      case 2 -> 16;
      case 3 -> 72;
      default -> 150;
    };
  }

  private static List<Trial> joined(List<Trial> some, List<Trial> others) {
    return DetailLevel.sorted(Stream.concat(some.stream(), others.stream()).toList());
  }

  /**
   * Tells whether the search may stop: the best trial has less than half noise, and its centres lie
   * many standard deviations apart.
   */
  private boolean isSettled(List<Trial> trials) {
    // Above three dimensions there is too much room for a few centres to be hit by chance.
    int enough = centres.dimension() > 3 ? 4 * centres.dimension() : MIN_CENTRES_TO_SETTLE;
    if (trials.isEmpty() || centres.size() < enough) {
      return false;
    }
    Trial best = trials.get(0);
    double[][] landed =
        AffineMap.whitening(best.covariance(), centres.dimension())
            .after(best.map())
            .apply(centres.points());
    PointTree tree = new PointTree(landed);
    double[] spacings =
        IntStream.range(0, MIN_CENTRES_TO_SETTLE)
            .mapToObj(k -> landed[(int) ((long) k * landed.length / MIN_CENTRES_TO_SETTLE)])
            .mapToDouble(y -> Vectors.squaredDistance(y, landed[tree.nearest(y, 2)[1]]))
            .toArray();
    return best.noiseWeight() < 0.5 && CloudReduction.median(spacings) > SEPARATED * SEPARATED;
  }

  /** Of the maps that fit equally well, takes the one that rotates the centres least. */
  private Found choose(List<Trial> trials) {
    if (trials.isEmpty()) {
      throw new CollapseException("no map brings the centres near the rows");
    }
    double tie = TIE * fine.rows().summary().weight() / fine.rows().summary().rows();
    List<Trial> tied =
        fine.distinct(
            trials.stream()
                .filter(trial -> trial.logLikelihood() > trials.get(0).logLikelihood() - tie)
                .toList(),
            FINALISTS);
    Trial chosen =
        tied.stream()
            .min(Comparator.comparingDouble(trial -> rotationSize(trial.map())))
            .orElseThrow();

    return new Found(fine.start(chosen), fine.lead(trials) < CLOSE, tied.size() > 1);
  }

  /** Returns −tr A / |A|, in Frobenius norm, which is least for a positive multiple of I. */
  private static double rotationSize(AffineMap map) {
    return -CommonOps_DDRM.trace(map.matrix()) / NormOps_DDRM.normF(map.matrix());
  }
}
