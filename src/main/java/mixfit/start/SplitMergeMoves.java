package mixfit.start;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.math.Ranks;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import org.apache.commons.rng.UniformRandomProvider;

/** Starts with one cluster more or fewer than a fit, made by sharing out its rows anew. */
public final class SplitMergeMoves {
  private static final int POWER_STEPS = 6;

  /** A row with less than this responsibility has no say in how a cluster is cut. */
  private static final double SAY = 0.05;

  /** The rows that a tight group counts for in its start. */
  private static final double TIGHTNESS = 2000;

  private final StartBuilder builder;
  private final Metrics metrics;
  private final Mixture fit;
  private final double[] logDensities;
  private final double[][] responsibilities;

  SplitMergeMoves(StartBuilder builder, Metrics metrics, Mixture fit) {
    this.builder = builder;
    this.metrics = metrics;
    this.fit = fit;
    logDensities = new double[builder.size()];
    responsibilities = builder.responsibilities(fit, logDensities);
  }

  /** Returns the clusters from the worst fitted to the best, by their rows' total surprise. */
  public int[] worstFirst() {
    double highest = Arrays.stream(logDensities).max().orElse(0);
    double[] surprises = new double[fit.size()];
    for (int g = 0; g < surprises.length; g++) {
      double[] masses = masses(g);
      surprises[g] = highest * Vectors.sum(masses) - Vectors.dot(masses, logDensities);
    }
    return Ranks.falling(surprises).toArray();
  }

  private double[] masses(int component) {
    double[] weights = metrics.standard().weights();
    double[] masses = new double[weights.length];
    for (int i = 0; i < masses.length; i++) {
      masses[i] =
          responsibilities[component][i] > SAY ? responsibilities[component][i] * weights[i] : 0;
    }
    return masses;
  }

  /** Cuts a cluster across its longest axis in the numbered metric. */
  public Mixture splitLengthwise(int component, int metric) {
    StandardisedRows points = metrics.get(metric);
    double[] masses = masses(component);
    double[] mean = points.mean(masses);
    double[] reach = new double[masses.length];
    int farthest = 0;
    for (int i = 0; i < reach.length; i++) {
      reach[i] = masses[i] > 0 ? points.squaredDistance(i, mean) : 0;
      farthest = reach[i] > reach[farthest] ? i : farthest;
    }
    double[] axis = points.get(farthest).clone();
    Vectors.addScaled(axis, -1, mean);
    for (int step = 0; step < POWER_STEPS; step++) {
      axis = stretched(points, masses, mean, axis);
    }
    double middle = Vectors.dot(axis, mean);
    double[] taken = new double[masses.length];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = Vectors.dot(axis, points.get(i)) > middle ? 1 : 0;
    }
    return split(component, taken);
  }

  private static double[] stretched(
      StandardisedRows points, double[] masses, double[] mean, double[] axis) {
    double middle = Vectors.dot(axis, mean);
    double[] next = new double[axis.length];
    for (int i = 0; i < masses.length; i++) {
      if (masses[i] > 0) {
        double[] point = points.get(i);
        Vectors.addScaled(next, masses[i] * (Vectors.dot(axis, point) - middle), point);
      }
    }
    double length = Vectors.norm(next);
    return length > 0 ? Vectors.scaled(1 / length, next) : axis;
  }

  /** Cuts a cluster by 2-means from two of its rows, in a random metric. */
  public Mixture splitAtRandom(int component, UniformRandomProvider random) {
    KMeansPartition means =
        new KMeansPartition(
            metrics.get(random.nextInt(3)), masses(component), builder.rows().workers());
    int[] labels = means.labels(means.randomCentres(2, random), random.nextInt(4));
    return split(
        component, Arrays.stream(labels).mapToDouble(label -> label > 0 ? 1 : 0).toArray());
  }

  /** Parts a cluster's core from its fringe, for groups with one centre and different spreads. */
  public Mixture splitRadially(int component) {
    double[] masses = masses(component);
    double typical = Vectors.dot(masses, logDensities) / Vectors.sum(masses);
    return split(component, Arrays.stream(logDensities).map(at -> at < typical ? 1 : 0).toArray());
  }

  private Mixture split(int component, double[] taken) {
    double[][] next = withNewCluster();
    next[component] = responsibilities[component].clone();
    for (int i = 0; i < taken.length; i++) {
      next[fit.size()][i] = taken[i] * responsibilities[component][i];
      next[component][i] -= next[fit.size()][i];
    }
    return builder.ofResponsibilities(withCopyOf(component), next);
  }

  /** Gives a new cluster to this share of the rows, the worst fitted. */
  public Mixture addForWorstRows(double share) {
    double[] surprises = Vectors.scaled(-1, logDensities);
    return add(Ranks.falling(surprises).limit(Math.max(2, Math.round(share * surprises.length))));
  }

  /** Gives a new cluster to a few rows around one drawn row, badly fitted rows being likelier. */
  public Mixture addAtRandom(UniformRandomProvider random) {
    StandardisedRows points = metrics.get(random.nextInt(3));
    double highest = Arrays.stream(logDensities).max().orElse(0);
    int power = 2 * random.nextInt(4);
    double[] odds = new double[logDensities.length];
    Arrays.setAll(odds, i -> points.weights()[i] * Math.pow(highest - logDensities[i], power));
    double[] centre = points.get(points.pick(odds, random));
    double[] nearness = new double[odds.length];
    Arrays.setAll(nearness, i -> -points.squaredDistance(i, centre));
    double max = Math.max(3, odds.length / (fit.size() + 1.0));
    long size = Math.round(3 * Math.pow(max / 3, random.nextDouble()));
    return add(Ranks.falling(nearness).limit(size));
  }

  /**
   * Returns starts that each give a new cluster to a group that the fit misses, if it misses any.
   */
  public List<Mixture> addForExcessDensity(int max) {
    return ExcessDensityScan.find(metrics.standard(), builder.rows().summary(), logDensities, max)
        .stream()
        .map(this::addTightly)
        .toList();
  }

  private Mixture addTightly(int[] rows) {
    double[][] next = takingRows(rows);
    if (rows.length > 2 * fit.dimension()) {
      // A start leans on the other clusters' spread by a few rows' worth: counted many times, these
      // rows keep their own.
      double times =
          TIGHTNESS / Arrays.stream(rows).mapToDouble(i -> metrics.standard().weights()[i]).sum();
      Arrays.setAll(next, component -> Vectors.scaled(times, next[component]));
    }
    return builder.ofResponsibilities(withCopyOf(likeliest(rows[0])), next);
  }

  private int likeliest(int row) {
    double[] own = new double[fit.size()];
    Arrays.setAll(own, g -> responsibilities[g][row]);
    return Ranks.falling(own).findFirst().orElse(0);
  }

  private Mixture add(IntStream rows) {
    int[] chosen = rows.toArray();
    return builder.ofResponsibilities(withCopyOf(likeliest(chosen[0])), takingRows(chosen));
  }

  private double[][] takingRows(int[] rows) {
    double[][] next = withNewCluster();
    Arrays.setAll(next, component -> next[component].clone());
    for (int i : rows) {
      for (int component = 0; component < next.length; component++) {
        next[component][i] = component == fit.size() ? 1 : 0;
      }
    }
    return next;
  }

  /** Returns the shares with an empty cluster after the others and before any noise. */
  private double[][] withNewCluster() {
    double[][] next = Arrays.copyOf(responsibilities, responsibilities.length + 1);
    next[responsibilities.length] = responsibilities[responsibilities.length - 1];
    next[fit.size()] = new double[logDensities.length];
    return next;
  }

  private Mixture withCopyOf(int component) {
    int last = fit.size();
    return fit.select(IntStream.rangeClosed(0, last).map(g -> g < last ? g : component).toArray());
  }

  /** Returns the merges of the pairs of clusters that overlap most, at most this many. */
  public List<Mixture> merges(int max) {
    int components = fit.size();
    double[] overlaps = new double[components * components];
    Arrays.fill(overlaps, Double.NEGATIVE_INFINITY);
    double[][] masses = new double[components][logDensities.length];
    double[][] means = new double[components][];
    for (int g = 0; g < components; g++) {
      for (int i = 0; i < logDensities.length; i++) {
        masses[g][i] = responsibilities[g][i] * metrics.standard().weights()[i];
      }
      means[g] = metrics.standard().mean(masses[g]);
      for (int h = 0; h < g; h++) {
        double[] gap = means[g].clone();
        Vectors.addScaled(gap, -1, means[h]);
        double smaller = Math.min(Vectors.sum(masses[g]), Vectors.sum(masses[h]));
        // Distance decides among clusters that share no rows.
        overlaps[g * components + h] =
            Vectors.dot(masses[g], responsibilities[h]) / (smaller + 1e-9)
                - 1e-3 * Vectors.norm(gap);
      }
    }
    return Ranks.falling(overlaps)
        .limit(Math.min(max, components * (components - 1) / 2))
        .mapToObj(pair -> merge(pair % components, pair / components))
        .toList();
  }

  private Mixture merge(int stays, int goes) {
    double[][] next =
        IntStream.range(0, responsibilities.length)
            .filter(component -> component != goes)
            .mapToObj(component -> responsibilities[component])
            .toArray(double[][]::new);
    next[stays] = responsibilities[stays].clone();
    Vectors.addScaled(next[stays], 1, responsibilities[goes]);
    return builder.ofResponsibilities(fit.without(goes), next);
  }
}
