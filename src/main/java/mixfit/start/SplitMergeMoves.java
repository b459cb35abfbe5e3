package mixfit.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.math.Ranks;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Starts with one component more or fewer than a fit, made by editing its responsibilities, which
 * are [component][row].
 */
public final class SplitMergeMoves {
  /** A split needs the longest axis only roughly. */
  private static final int POWER_STEPS = 6;

  /** A row with less than this responsibility does not affect where a component is split. */
  private static final double MIN_RESPONSIBILITY = 0.05;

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

  /**
   * Returns the components from the worst fitted to the best, by Σ_i w_i τ_ig (max ln f − ln
   * f(x_i)).
   */
  public int[] worstFirst() {
    double highest = Arrays.stream(logDensities).max().orElse(0);
    double[] misfits = new double[fit.size()];
    for (int g = 0; g < misfits.length; g++) {
      double[] masses = masses(g);
      misfits[g] = highest * Vectors.sum(masses) - Vectors.dot(masses, logDensities);
    }
    return Ranks.falling(misfits).toArray();
  }

  private double[] masses(int component) {
    double[] weights = metrics.standard().weights();
    double[] masses = new double[weights.length];
    for (int i = 0; i < masses.length; i++) {
      masses[i] =
          responsibilities[component][i] > MIN_RESPONSIBILITY
              ? responsibilities[component][i] * weights[i]
              : 0;
    }
    return masses;
  }

  /**
   * Returns starts with one more component: splits of the worst few, and one for the worst rows.
   */
  public List<Mixture> splits(int max) {
    int[] worst = worstFirst();
    List<Mixture> starts = new ArrayList<>();
    for (int k = 0; k < Math.min(worst.length, max); k++) {
      starts.add(splitLengthwise(worst[k], 1));
    }
    starts.add(splitRadially(worst[0]));
    starts.add(addForWorstRows(0.02));
    return starts;
  }

  /** Splits a component across its longest axis in the numbered metric. */
  public Mixture splitLengthwise(int component, int metric) {
    StandardisedRows sample = metrics.get(metric);
    double[] masses = masses(component);
    double[] mean = sample.mean(masses);
    double[] squaredDistances = new double[masses.length];
    int farthest = 0;
    for (int i = 0; i < squaredDistances.length; i++) {
      squaredDistances[i] = masses[i] > 0 ? sample.squaredDistance(i, mean) : 0;
      farthest = squaredDistances[i] > squaredDistances[farthest] ? i : farthest;
    }
    double[] axis = sample.get(farthest).clone();
    Vectors.addScaled(axis, -1, mean);
    for (int step = 0; step < POWER_STEPS; step++) {
      axis = powerStep(sample, masses, mean, axis);
    }
    double middle = Vectors.dot(axis, mean);
    double[] taken = new double[masses.length];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = Vectors.dot(axis, sample.get(i)) > middle ? 1 : 0;
    }
    return split(component, taken);
  }

  private static double[] powerStep(
      StandardisedRows sample, double[] masses, double[] mean, double[] axis) {
    double middle = Vectors.dot(axis, mean);
    double[] next = new double[axis.length];
    for (int i = 0; i < masses.length; i++) {
      if (masses[i] > 0) {
        double[] x = sample.get(i);
        Vectors.addScaled(next, masses[i] * (Vectors.dot(axis, x) - middle), x);
      }
    }
    double length = Vectors.norm(next);
    return length > 0 ? Vectors.scaled(1 / length, next) : axis;
  }

  /** Splits a component by 2-means from two of its rows, in a random metric. */
  public Mixture splitAtRandom(int component, UniformRandomProvider random) {
    KMeansPartition means =
        new KMeansPartition(
            metrics.get(random.nextInt(3)), masses(component), builder.rows().workers());
    int[] labels = means.labels(means.randomCentres(2, random), random.nextInt(4));
    return split(
        component, Arrays.stream(labels).mapToDouble(label -> label > 0 ? 1 : 0).toArray());
  }

  /**
   * Splits a component's core from its fringe, for groups with one centre and different spreads.
   */
  public Mixture splitRadially(int component) {
    double[] masses = masses(component);
    double typical = Vectors.dot(masses, logDensities) / Vectors.sum(masses);
    return split(component, Arrays.stream(logDensities).map(at -> at < typical ? 1 : 0).toArray());
  }

  private Mixture split(int component, double[] taken) {
    double[][] next = withNewComponent();
    next[component] = responsibilities[component].clone();
    for (int i = 0; i < taken.length; i++) {
      next[fit.size()][i] = taken[i] * responsibilities[component][i];
      next[component][i] -= next[fit.size()][i];
    }
    return builder.ofResponsibilities(withCopyOf(component), next);
  }

  /** Gives a new component to this fraction of the rows, the worst fitted. */
  public Mixture addForWorstRows(double fraction) {
    double[] misfits = Vectors.scaled(-1, logDensities);
    return add(Ranks.falling(misfits).limit(Math.max(2, Math.round(fraction * misfits.length))));
  }

  /** Gives a new component to a few rows around one drawn row, badly fitted rows being likelier. */
  public Mixture addAtRandom(UniformRandomProvider random) {
    StandardisedRows sample = metrics.get(random.nextInt(3));
    double highest = Arrays.stream(logDensities).max().orElse(0);
    int power = 2 * random.nextInt(4);
    double[] odds = new double[logDensities.length];
    Arrays.setAll(odds, i -> sample.weights()[i] * Math.pow(highest - logDensities[i], power));
    double[] centre = sample.get(sample.pick(odds, random));
    double[] nearness = new double[odds.length];
    Arrays.setAll(nearness, i -> -sample.squaredDistance(i, centre));
    double max = Math.max(3, odds.length / (fit.size() + 1.0));
    long size = Math.round(3 * Math.pow(max / 3, random.nextDouble()));
    return add(Ranks.falling(nearness).limit(size));
  }

  /**
   * Returns starts that each give a new component to a group that the fit misses, if it misses any.
   */
  public List<Mixture> addForExcessDensity(int max) {
    return ExcessDensityScan.find(metrics.standard(), builder.rows().summary(), logDensities, max)
        .stream()
        .map(rows -> add(IntStream.of(rows)))
        .toList();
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
    double[][] next = withNewComponent();
    Arrays.setAll(next, component -> next[component].clone());
    for (int i : rows) {
      for (int component = 0; component < next.length; component++) {
        next[component][i] = component == fit.size() ? 1 : 0;
      }
    }
    return next;
  }

  /** Returns the responsibilities with an empty component after the others and before any noise. */
  private double[][] withNewComponent() {
    double[][] next = Arrays.copyOf(responsibilities, responsibilities.length + 1);
    next[responsibilities.length] = responsibilities[responsibilities.length - 1];
    next[fit.size()] = new double[logDensities.length];
    return next;
  }

  private Mixture withCopyOf(int component) {
    int last = fit.size();
    return fit.select(IntStream.rangeClosed(0, last).map(g -> g < last ? g : component).toArray());
  }

  /** Returns the merges of the pairs of components that overlap most, at most this many. */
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
        double[] difference = means[g].clone();
        Vectors.addScaled(difference, -1, means[h]);
        double smaller = Math.min(Vectors.sum(masses[g]), Vectors.sum(masses[h]));
        // Distance decides among components that share no rows.
        overlaps[g * components + h] =
            Vectors.dot(masses[g], responsibilities[h]) / (smaller + 1e-9)
                - 1e-3 * Vectors.norm(difference);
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
