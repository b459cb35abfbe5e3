package mixfit.start;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.family.Mixture;
import mixfit.family.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/** Starts with one cluster more or fewer than a fit, made by sharing out its rows anew. */
public final class Moves {
  private static final int POWER_STEPS = 6;

  /** A row with less than this responsibility has no say in how a cluster is cut. */
  private static final double SAY = 0.05;

  /** The rows that a tight group counts for in its start. */
  private static final double TIGHTNESS = 2000;

  private final Seeder seeder;
  private final Views views;
  private final Mixture fit;
  private final double[] logDensities;
  private final double[][] shares;

  Moves(Seeder seeder, Views views, Mixture fit) {
    this.seeder = seeder;
    this.views = views;
    this.fit = fit;
    logDensities = new double[seeder.size()];
    shares = seeder.responsibilities(fit, logDensities);
  }

  /** Returns the clusters from the worst fitted to the best, by their rows' total surprise. */
  public int[] worstFirst() {
    double highest = Arrays.stream(logDensities).max().orElse(0);
    double[] surprises = new double[fit.clusters()];
    for (int g = 0; g < surprises.length; g++) {
      double[] masses = masses(g);
      surprises[g] = highest * Vectors.sum(masses) - Vectors.dot(masses, logDensities);
    }
    return Ranks.falling(surprises).toArray();
  }

  private double[] masses(int cluster) {
    double[] weights = views.standard().weights();
    double[] masses = new double[weights.length];
    for (int i = 0; i < masses.length; i++) {
      masses[i] = shares[cluster][i] > SAY ? shares[cluster][i] * weights[i] : 0;
    }
    return masses;
  }

  /** Cuts a cluster across its longest axis in the numbered metric. */
  public Mixture splitLengthwise(int cluster, int view) {
    Points points = views.get(view);
    double[] masses = masses(cluster);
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
    return split(cluster, taken);
  }

  private static double[] stretched(Points points, double[] masses, double[] mean, double[] axis) {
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
  public Mixture splitAtRandom(int cluster, UniformRandomProvider random) {
    KMeans means =
        new KMeans(views.get(random.nextInt(3)), masses(cluster), seeder.rows().workers());
    int[] labels = means.labels(means.randomCentres(2, random), random.nextInt(4));
    return split(cluster, Arrays.stream(labels).mapToDouble(label -> label > 0 ? 1 : 0).toArray());
  }

  /** Parts a cluster's core from its fringe, for groups with one centre and different spreads. */
  public Mixture splitRadially(int cluster) {
    double[] masses = masses(cluster);
    double typical = Vectors.dot(masses, logDensities) / Vectors.sum(masses);
    return split(cluster, Arrays.stream(logDensities).map(at -> at < typical ? 1 : 0).toArray());
  }

  private Mixture split(int cluster, double[] taken) {
    double[][] next = withNewCluster();
    next[cluster] = shares[cluster].clone();
    for (int i = 0; i < taken.length; i++) {
      next[fit.clusters()][i] = taken[i] * shares[cluster][i];
      next[cluster][i] -= next[fit.clusters()][i];
    }
    return seeder.ofShares(withCopyOf(cluster), next);
  }

  /** Gives a new cluster to this share of the rows, the worst fitted. */
  public Mixture addForWorstRows(double share) {
    double[] surprises = Vectors.scaled(-1, logDensities);
    return add(Ranks.falling(surprises).limit(Math.max(2, Math.round(share * surprises.length))));
  }

  /** Gives a new cluster to a few rows around one drawn row, badly fitted rows being likelier. */
  public Mixture addAtRandom(UniformRandomProvider random) {
    Points points = views.get(random.nextInt(3));
    double highest = Arrays.stream(logDensities).max().orElse(0);
    int power = 2 * random.nextInt(4);
    double[] odds = new double[logDensities.length];
    Arrays.setAll(odds, i -> points.weights()[i] * Math.pow(highest - logDensities[i], power));
    double[] centre = points.get(points.pick(odds, random));
    double[] nearness = new double[odds.length];
    Arrays.setAll(nearness, i -> -points.squaredDistance(i, centre));
    double most = Math.max(3, odds.length / (fit.clusters() + 1.0));
    long size = Math.round(3 * Math.pow(most / 3, random.nextDouble()));
    return add(Ranks.falling(nearness).limit(size));
  }

  /**
   * Returns starts that each give a new cluster to a group that the fit misses, if it misses any.
   */
  public List<Mixture> addForBumps(int most) {
    return Bumps.find(views.standard(), seeder.rows().summary(), logDensities, most).stream()
        .map(this::addTightly)
        .toList();
  }

  private Mixture addTightly(int[] rows) {
    double[][] next = takingRows(rows);
    if (rows.length > 2 * fit.components().width()) {
      // A start leans on the other clusters' spread by a few rows' worth: counted many times, these
      // rows keep their own.
      double times =
          TIGHTNESS / Arrays.stream(rows).mapToDouble(i -> views.standard().weights()[i]).sum();
      Arrays.setAll(next, part -> Vectors.scaled(times, next[part]));
    }
    return seeder.ofShares(withCopyOf(likeliest(rows[0])), next);
  }

  private int likeliest(int row) {
    double[] own = new double[fit.clusters()];
    Arrays.setAll(own, g -> shares[g][row]);
    return Ranks.falling(own).findFirst().orElse(0);
  }

  private Mixture add(IntStream rows) {
    int[] chosen = rows.toArray();
    return seeder.ofShares(withCopyOf(likeliest(chosen[0])), takingRows(chosen));
  }

  private double[][] takingRows(int[] rows) {
    double[][] next = withNewCluster();
    Arrays.setAll(next, part -> next[part].clone());
    for (int i : rows) {
      for (int part = 0; part < next.length; part++) {
        next[part][i] = part == fit.clusters() ? 1 : 0;
      }
    }
    return next;
  }

  /** Returns the shares with an empty cluster after the others and before any noise. */
  private double[][] withNewCluster() {
    double[][] next = Arrays.copyOf(shares, shares.length + 1);
    next[shares.length] = shares[shares.length - 1];
    next[fit.clusters()] = new double[logDensities.length];
    return next;
  }

  private Mixture withCopyOf(int cluster) {
    int last = fit.clusters();
    return fit.select(IntStream.rangeClosed(0, last).map(g -> g < last ? g : cluster).toArray());
  }

  /** Returns the merges of the pairs of clusters that overlap most, at most this many. */
  public List<Mixture> merges(int most) {
    int clusters = fit.clusters();
    double[] overlaps = new double[clusters * clusters];
    Arrays.fill(overlaps, Double.NEGATIVE_INFINITY);
    double[][] masses = new double[clusters][logDensities.length];
    double[][] means = new double[clusters][];
    for (int g = 0; g < clusters; g++) {
      for (int i = 0; i < logDensities.length; i++) {
        masses[g][i] = shares[g][i] * views.standard().weights()[i];
      }
      means[g] = views.standard().mean(masses[g]);
      for (int h = 0; h < g; h++) {
        double[] gap = means[g].clone();
        Vectors.addScaled(gap, -1, means[h]);
        double smaller = Math.min(Vectors.sum(masses[g]), Vectors.sum(masses[h]));
        // Distance decides among clusters that share no rows.
        overlaps[g * clusters + h] =
            Vectors.dot(masses[g], shares[h]) / (smaller + 1e-9) - 1e-3 * Vectors.norm(gap);
      }
    }
    return Ranks.falling(overlaps)
        .limit(Math.min(most, clusters * (clusters - 1) / 2))
        .mapToObj(pair -> merge(pair % clusters, pair / clusters))
        .toList();
  }

  private Mixture merge(int stays, int goes) {
    double[][] next =
        IntStream.range(0, shares.length)
            .filter(part -> part != goes)
            .mapToObj(part -> shares[part])
            .toArray(double[][]::new);
    next[stays] = shares[stays].clone();
    Vectors.addScaled(next[stays], 1, shares[goes]);
    return seeder.ofShares(fit.without(goes), next);
  }
}
