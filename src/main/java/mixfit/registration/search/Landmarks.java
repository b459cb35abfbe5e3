package mixfit.registration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mixfit.data.KeyedRandom;
import mixfit.data.Workers;
import mixfit.math.Vectors;
import mixfit.registration.model.AffineMap;
import mixfit.registration.model.LeastSquares;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.PointTree;
import mixfit.registration.model.RegistrationModel;
import mixfit.settings.Transform;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds maps from local patterns by hypothesis and test, as in RANSAC (Fischler and Bolles 1981).
 * It works however little the sets overlap, provided that the rows gather at single centres.
 *
 * <p>A base is just enough neighbouring {@link Clumps} to determine a map. A guess pairs it with a
 * centre and some of that centre's neighbours. Guesses that also place the nearby clumps on centres
 * are refitted over the rest.
 */
final class Landmarks {
  private static final int MAX_BASES = 80;
  private static final int BASES_PER_ROUND = 16;

  /** No further round is needed once a map misses less than this fraction of the clumps. */
  private static final double ACCEPTED_MISSES = 0.3;

  private static final double ACCEPTED_MISSES_OF_MANY = 0.6;
  private static final int MANY = 500;

  /** How many times more guesses are made where nothing else has found a map. */
  private static final double EXHAUSTIVE_FACTOR = 13;

  private static final double MAX_GUESSES = 1.5e6;

  /** Below this many guesses for a base, there is time to try more of a centre's neighbours. */
  private static final double FEW_GUESSES = 3e4;

  private static final int PROBES = 16;
  private static final int GROWN_PER_BASE = 4;
  private static final int MAX_GROWN_OVER = 2000;
  private static final int KEPT = 16;

  /**
   * A clump misses a centre beyond this fraction of the distance to that centre's second neighbour.
   */
  private static final double HIT_RADIUS = 0.35;

  private final Transform kind;
  private final AffineMap fromRows;
  private final AffineMap fromCentres;
  private final double[][] rows;
  private final double[][] centres;
  private final PointTree centreTree;
  private final int corners;
  private final int neighbours;
  private final int[][] around;
  private final double[] squaredRadii;

  /**
   * A map from the whitened rows to the whitened centres, and its mean loss over the clumps tried.
   */
  private record Guess(AffineMap map, double misses) {}

  Landmarks(
      PointCloud rows,
      PointCloud typicalRows,
      PointCloud centres,
      PointCloud typicalCentres,
      Transform kind) {
    this.kind = kind;
    fromRows = Poses.whitening(typicalRows, typicalRows.mean(), kind);
    fromCentres =
        Poses.whitening(
            kind == Transform.RIGID ? typicalRows : typicalCentres, typicalCentres.mean(), kind);
    this.rows = fromRows.apply(rows.points());
    this.centres = fromCentres.apply(centres.points());
    centreTree = new PointTree(this.centres);
    corners = RegistrationModel.leastRank(kind, centres.dimension()) + 1;
    neighbours = guesses(corners + 4) < FEW_GUESSES ? corners + 4 : corners + 1;
    around = new int[this.centres.length][];
    Arrays.setAll(
        around,
        a -> centreTree.nearest(this.centres[a], Math.max(neighbours + 1, Sieve.NEIGHBOURS)));
    squaredRadii = new double[around.length];
    Arrays.setAll(
        squaredRadii,
        a ->
            HIT_RADIUS
                * HIT_RADIUS
                * Vectors.squaredDistance(this.centres[a], this.centres[around[a][2]]));
  }

  /** Returns the likeliest maps from the centres to the rows; none if the search is too large. */
  List<AffineMap> find(double effort, boolean exhaustive, long seed, Workers workers) {

    double affordable = MAX_GUESSES / guesses(neighbours);
    double wanted =
        exhaustive
            ? Math.max(affordable, Math.min(BASES_PER_ROUND, EXHAUSTIVE_FACTOR * affordable))
            : affordable;
    int bases = (int) (effort * Math.min(MAX_BASES, wanted));
    int round = (int) Math.max(2, Math.min(BASES_PER_ROUND, affordable));
    double acceptedMisses =
        Math.min(rows.length, centres.length) < MANY ? ACCEPTED_MISSES : ACCEPTED_MISSES_OF_MANY;
    if (bases == 0) {
      return List.of();
    }

    List<Search> searches =
        Clumps.atLikelySizes(rows, centres.length).stream()
            .filter(clumps -> clumps.length > corners)
            .map(clumps -> new Search(clumps, workers))
            .toList();
    List<Guess> all = new ArrayList<>();
    for (int done = 0; done < bases && !searches.isEmpty(); done += round) {
      int first = done;
      Guess[][] found = new Guess[Math.min(round, bases - done)][];
      workers.forEach(
          found.length,
          k ->
              found[k] =
                  searches
                      .get((first + k) % searches.size())
                      .from(KeyedRandom.stream(seed, -3, first + k)));
      Arrays.stream(found).flatMap(Arrays::stream).forEach(all::add);
      if (all.stream().anyMatch(guess -> guess.misses() < acceptedMisses)) {
        break;
      }
    }
    return all.stream()
        .sorted(Comparator.comparingDouble(Guess::misses))
        .flatMap(guess -> guess.map().after(fromRows).inverse().stream())
        .map(map -> map.after(fromCentres))
        .limit(KEPT)
        .toList();
  }

  private double guesses(int tried) {
    double guesses = centres.length;
    for (int corner = 1; corner < corners; corner++) {
      guesses *= tried + 1 - corner;
    }
    return guesses;
  }

  /** The search among one set of clumps. */
  private final class Search {
    private final double[][] clumps;
    private final PointTree clumpTree;
    private final Workers workers;

    Search(double[][] clumps, Workers workers) {
      this.clumps = clumps;

      this.workers = workers;
      clumpTree = new PointTree(clumps);
    }

    /** Returns the best grown guess from a random clump, if there is any. */
    Guess[] from(UniformRandomProvider random) {
      int[] outwards = clumpTree.nearest(clumps[random.nextInt(clumps.length)], MAX_GROWN_OVER);
      PointCloud nearestFirst = PointCloud.of(clumps).select(outwards);
      List<Guess> best = new ArrayList<>();
      base(
              nearestFirst,
              random.nextInt((1 + Math.min(neighbours + 1, centres.length) - corners) / 2))
          .ifPresent(
              base -> {
                Sieve sieve =
                    kind == Transform.AFFINE && centres.length >= MANY
                        ? new Sieve(base, nearestFirst, centres, squaredRadii)
                        : null;
                Consumer<int[]> attempt =
                    chosen -> {
                      if (sieve == null || sieve.passes(chosen, around[chosen[0]])) {
                        attempt(chosen, base, nearestFirst, best);
                      }
                    };
                for (int a = 0; a < centres.length; a++) {
                  workers.checkCancelled();
                  int[] chosen = new int[corners];
                  chosen[0] = a;
                  extend(chosen, 1, attempt);
                }
              });
      return best.stream()
          .map(guess -> grow(guess.map(), nearestFirst))
          .min(Comparator.comparingDouble(Guess::misses))
          .stream()
          .toArray(Guess[]::new);
    }

    /**
     * Returns the first clump and its nearest neighbours that each add a new direction. Skipping
     * some gives a wider base, which the rows' scatter bends less.
     */
    private Optional<PointCloud> base(PointCloud nearestFirst, int skipped) {
      double[] first = nearestFirst.points()[0];
      List<double[]> directions = new ArrayList<>();
      List<double[]> base = new ArrayList<>(List.<double[]>of(first));
      for (int k = 1 + skipped; k < nearestFirst.size() && base.size() < corners; k++) {
        double[] offset = nearestFirst.points()[k].clone();
        Vectors.addScaled(offset, -1, first);
        double length = Vectors.norm(offset);
        for (double[] direction : directions) {
          Vectors.addScaled(offset, -Vectors.dot(direction, offset), direction);
        }
        if (Vectors.norm(offset) > HIT_RADIUS * length) {
          directions.add(Vectors.scaled(1 / Vectors.norm(offset), offset));
          base.add(nearestFirst.points()[k]);
        }
      }
      return Optional.of(PointCloud.of(base.toArray(double[][]::new)))
          .filter(b -> b.size() == corners);
    }

    /** Keeps the map from the base to the chosen centres, if it is among the best so far. */
    private void attempt(int[] chosen, PointCloud base, PointCloud probes, List<Guess> best) {
      double[][] partners = new double[corners][];
      Arrays.setAll(partners, corner -> centres[chosen[corner]]);
      AffineMap map = LeastSquares.fit(kind, base, partners);
      double limit = best.size() < GROWN_PER_BASE ? 1 : best.get(GROWN_PER_BASE - 1).misses();
      double misses = misses(map, probes, PROBES + corners, limit);
      if (misses < limit) {
        best.add(new Guess(map, misses));
        best.sort(Comparator.comparingDouble(Guess::misses));
        best.subList(Math.min(best.size(), GROWN_PER_BASE), best.size()).clear();
      }
    }

    /** Tries every way to choose the remaining corners among the first one's neighbours. */
    private void extend(int[] chosen, int filled, Consumer<int[]> attempt) {
      if (filled == corners) {
        attempt.accept(chosen);
        return;
      }
      for (int k = 1; k <= neighbours && k < centres.length; k++) {
        int next = around[chosen[0]][k];
        boolean taken = false;
        for (int corner = 0; corner < filled; corner++) {
          taken |= chosen[corner] == next;
        }
        if (!taken) {
          chosen[filled] = next;
          extend(chosen, filled + 1, attempt);
        }
      }
    }

    /**
     * Returns the mean of min(1, distance² / radius²) over the first clumps, where a second hit on
     * a centre costs 1. Returns 1 as soon as the map is clearly poor.
     */
    private double misses(AffineMap map, PointCloud probes, int maxProbes, double limit) {
      int count = Math.min(maxProbes, probes.size());
      Set<Integer> hit = new HashSet<>();
      double misses = 0;
      for (int k = 0; k < count; k++) {
        double[] image = map.apply(probes.points()[k]);
        int centre = centreTree.nearest(image, 1)[0];
        double miss = miss(image, centre);
        misses += miss < 1 && hit.add(centre) ? miss : 1;
        if (misses > limit * count || (maxProbes <= PROBES + corners && misses > 1.5 + 0.4 * k)) {
          return 1;
        }
      }
      return misses / count;
    }

    /** Returns distance² / radius² to a centre; below 1 is a hit. */
    private double miss(double[] image, int centre) {

      return Vectors.squaredDistance(image, centres[centre]) / squaredRadii[centre];
    }

    /** Refits a guess to the clumps that it hits, over an ever wider neighbourhood. */
    private Guess grow(AffineMap guess, PointCloud nearestFirst) {
      AffineMap map = guess;
      for (int count = 2 * corners; count < 4 * nearestFirst.size(); count += count / 2) {
        PointCloud inner =
            nearestFirst.select(IntStream.range(0, Math.min(count, nearestFirst.size())).toArray());
        double[][] images = map.apply(inner.points());
        int[] matched = Arrays.stream(images).mapToInt(x -> centreTree.nearest(x, 1)[0]).toArray();
        int[] hits =
            IntStream.range(0, images.length)
                .filter(k -> miss(images[k], matched[k]) < 1)
                .toArray();
        if (hits.length > corners) {
          double[][] partners =
              Arrays.stream(hits).mapToObj(k -> centres[matched[k]]).toArray(double[][]::new);
          if (PointCloud.of(partners).rank() >= corners - 1) {
            map = LeastSquares.fit(kind, inner.select(hits), partners);
          }
        }
      }
      return new Guess(map, misses(map, nearestFirst, Integer.MAX_VALUE, 1));
    }
  }
}
