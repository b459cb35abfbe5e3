package mixfit.start;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import mixfit.data.KeyedRandom;
import mixfit.mixture.Mixture;
import org.apache.commons.rng.UniformRandomProvider;

/** Starts for one sample. Each is set by the seed and its own number, on whatever thread. */
public final class StartGenerator {

  /** EM goes on from the partition, so k-means need not converge. */
  private static final int LLOYD_ITERATIONS = 12;

  private final StartBuilder builder;
  private final Metrics metrics;
  private final long seed;
  private final Map<Integer, Agglomeration> trees = new ConcurrentHashMap<>();

  public StartGenerator(StartBuilder builder, long seed) {
    this.builder = builder;
    this.seed = seed;
    metrics = Metrics.of(builder.rows());
  }

  public StartBuilder builder() {
    return builder;
  }

  /** Returns the random numbers for one numbered start with this many components. */
  public UniformRandomProvider random(int components, long number) {
    return KeyedRandom.stream(seed, components, number);
  }

  /** Takes random rows as centres, and gives each the rows nearest to it. */
  public Mixture randomRows(int components, int number) {
    KMeansPartition means = means(number);
    return builder.ofLabels(
        means.labels(means.randomCentres(components, random(components, number)), 0), components);
  }

  /** Runs k-means from k-means++ centres. */
  public Mixture kMeans(int components, int number) {
    return builder.ofLabels(kMeansLabels(components, number), components);
  }

  /** Returns the partition behind that start, in the order of the sample's blocks. */
  public int[] kMeansLabels(int components, int number) {
    KMeansPartition means = means(number);
    return means.labels(
        means.plusPlusCentres(components, random(components, number)), LLOYD_ITERATIONS);
  }

  /** Returns so many starts from k-means and from random rows in turn; one, for one component. */
  public List<Mixture> fresh(int components, int count) {
    return components == 1
        ? List.of(builder.marginal(1))
        : IntStream.range(0, count)
            .mapToObj(k -> k % 2 == 0 ? kMeans(components, k / 2) : randomRows(components, k))
            .toList();
  }

  /**
   * Returns the k-means partition of the one column that k-means explains best. Groups that differ
   * in one column are lost in a distance over many.
   */
  public int[] oneColumnLabels(int components) {
    StandardisedRows sample = metrics.standard();
    int[] best = new int[sample.size()];
    double lowest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < builder.rows().summary().dimension(); j++) {
      KMeansPartition means =
          new KMeansPartition(sample.along(j), sample.weights(), builder.rows().workers());
      int[] labels =
          means.labels(means.plusPlusCentres(components, random(components, 0)), LLOYD_ITERATIONS);
      double within = means.withinSumOfSquares(labels, components);
      // A column with no more values than parts is split into its ties, which are no groups.
      if (within > 1e-9 && within < lowest) {
        best = labels;
        lowest = within;
      }
    }
    return best;
  }

  private KMeansPartition means(int number) {
    StandardisedRows sample = metrics.get(number);
    return new KMeansPartition(sample, sample.weights(), builder.rows().workers());
  }

  /** Cuts an agglomeration's tree. Each number has its own metric and, if need be, its sample. */
  public Mixture hierarchical(int components, int number) {
    return builder.ofLabels(trees.computeIfAbsent(number, this::tree).cut(components), components);
  }

  private Agglomeration tree(int number) {
    StandardisedRows sample = metrics.get(number + 2);
    int[] rows = sample.spread(Agglomeration.maxRows(sample.dimension()), random(0, number));
    return new Agglomeration(sample, rows, builder.rows().workers());
  }

  /** Returns the starts that lie near a fit. */
  public SplitMergeMoves around(Mixture fit) {
    return new SplitMergeMoves(builder, metrics, fit);
  }
}
