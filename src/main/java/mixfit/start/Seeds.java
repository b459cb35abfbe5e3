package mixfit.start;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mixfit.data.KeyedRandom;
import mixfit.family.Mixture;
import org.apache.commons.rng.UniformRandomProvider;

/** Starts for one sample. Each is set by the seed and its own number, on whatever thread. */
public final class Seeds {
  private static final int LLOYD_MOVES = 12;

  private final Seeder seeder;
  private final Views views;
  private final long seed;
  private final Map<Integer, Agglomeration> trees = new ConcurrentHashMap<>();

  public Seeds(Seeder seeder, long seed) {
    this.seeder = seeder;
    this.seed = seed;
    views = Views.of(seeder.rows());
  }

  public Seeder seeder() {
    return seeder;
  }

  /** Returns the random numbers for one numbered start with this many clusters. */
  public UniformRandomProvider random(int clusters, long number) {
    return KeyedRandom.stream(seed, clusters, number);
  }

  /** Takes random rows as centres, and gives each the rows nearest to it. */
  public Mixture randomRows(int clusters, int number) {
    KMeans means = means(number);
    return seeder.ofLabels(
        means.labels(means.randomCentres(clusters, random(clusters, number)), 0), clusters);
  }

  /** Runs k-means from k-means++ centres. */
  public Mixture kMeans(int clusters, int number) {
    KMeans means = means(number);
    return seeder.ofLabels(
        means.labels(means.spreadCentres(clusters, random(clusters, number)), LLOYD_MOVES),
        clusters);
  }

  private KMeans means(int number) {
    Points points = views.get(number);
    return new KMeans(points, points.weights(), seeder.rows().workers());
  }

  /** Cuts an agglomeration's tree. Each number has its own metric and, if need be, its sample. */
  public Mixture hierarchical(int clusters, int number) {
    return seeder.ofLabels(trees.computeIfAbsent(number, this::tree).cut(clusters), clusters);
  }

  private Agglomeration tree(int number) {
    Points points = views.get(number + 2);
    int[] rows = points.spread(Agglomeration.mostRows(points.width()), random(0, number));
    return new Agglomeration(points, rows, seeder.rows().workers());
  }

  /** Returns the starts that lie near a fit. */
  public Moves around(Mixture fit) {
    return new Moves(seeder, views, fit);
  }
}
