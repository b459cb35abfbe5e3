package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.Vectors;
import mixfit.family.gaussian.Structure.Tie;

/**
 * Finds the covariances C of a model that minimise the sum over components of {@code count ln|C| +
 * tr(scatter / C)}. A prior is already in the counts and scatters.
 */
public final class CovarianceUpdate {
  /** An inner iteration ends when no volume changes, or no axis turns, by more than this. */
  private static final double SETTLED = 1e-11;

  private final Structure structure;
  private final double[] counts;
  private final double[][] scatters;
  private final Gaussians previous;
  private final int steps;
  private final int width;
  private final double total;

  /**
   * Sets up one update.
   *
   * @param scatters diagonals for a diagonal model, otherwise whole matrices
   * @param previous where an inner iteration starts
   * @param steps the most steps that it may take
   */
  public CovarianceUpdate(
      Structure structure, double[] counts, double[][] scatters, Gaussians previous, int steps) {
    this.structure = structure;
    this.counts = counts;
    this.scatters = scatters;
    this.previous = previous;
    this.steps = steps;
    width = previous.width();
    total = Vectors.sum(counts);
  }

  /** Returns the covariances, or throws {@link mixfit.family.CollapseException}. */
  public Spread[] solve() {
    Spread[] spreads = new Spread[counts.length];
    if (structure.isShared()) {
      Arrays.fill(spreads, shared());
    } else if (structure.isDiagonal()) {
      double[][] variances = alongAxes(scatters);
      Arrays.setAll(spreads, g -> Spread.diagonal(variances[g]));
    } else if (structure.hasAxes()) {
      return structure.orientation() == Tie.EQUAL ? commonAxes() : ownAxes();
    } else if (structure.shape() == Tie.EQUAL) {
      return proportional();
    } else if (structure.volume() == Tie.EQUAL) {
      return equalVolumes();
    } else {
      Arrays.setAll(spreads, g -> Spread.full(Vectors.scaled(1 / counts[g], scatters[g]), width));
    }
    return spreads;
  }

  private Spread shared() {
    if (structure.isDiagonal()) {
      return Spread.diagonal(alongAxes(scatters)[0]);
    }
    return Spread.full(pooled(scatters, ones()), width);
  }

  private double[] ones() {
    double[] ones = new double[counts.length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Returns the sum of the scatters, each over its volume, over the total count. */
  private double[] pooled(double[][] parts, double[] volumes) {
    double[] pooled = new double[parts[0].length];
    for (int g = 0; g < parts.length; g++) {
      Vectors.addScaled(pooled, 1 / (volumes[g] * total), parts[g]);
    }
    return pooled;
  }

  private double[] previousVolumes() {
    double[] volumes = new double[counts.length];
    double first = previous.spread(0).logDeterminant();
    for (int g = 0; g < volumes.length; g++) {
      volumes[g] = Math.exp((previous.spread(g).logDeterminant() - first) / width);
    }
    return volumes;
  }

  /** Solves for volume and shape, given each component's scatter along its axes. */
  private double[][] alongAxes(double[][] along) {
    double[][] variances = new double[counts.length][];
    boolean equalVolume = structure.volume() == Tie.EQUAL;
    if (structure.shape() == Tie.IDENTITY) {
      double common = Vectors.sum(pooled(along, ones())) / width;
      for (int g = 0; g < variances.length; g++) {
        variances[g] = new double[width];
        Arrays.fill(variances[g], equalVolume ? common : Vectors.sum(along[g]) / counts[g] / width);
      }
    } else if (structure.shape() == Tie.EQUAL) {
      if (!equalVolume) {
        return commonShape(along);
      }
      Arrays.fill(variances, pooled(along, ones()));
    } else {
      double[] divisors = counts;
      if (equalVolume) {
        double[] logDeterminants = new double[counts.length];
        for (int g = 0; g < counts.length; g++) {
          for (double scatter : along[g]) {
            logDeterminants[g] += Math.log(scatter);
          }
        }
        divisors = equalVolumeDivisors(logDeterminants);
      }
      for (int g = 0; g < variances.length; g++) {
        variances[g] = Vectors.scaled(1 / divisors[g], along[g]);
      }
    }
    return variances;
  }

  /** Returns what to divide each scatter by, so that all get the best common determinant. */
  private double[] equalVolumeDivisors(double[] logDeterminants) {
    double[] sizes = new double[counts.length];
    for (int g = 0; g < sizes.length; g++) {
      sizes[g] = Math.exp(logDeterminants[g] / width);
    }
    return Vectors.scaled(total / Vectors.sum(sizes), sizes);
  }

  private double[][] commonShape(double[][] along) {
    double[] volumes = previousVolumes();
    double[] shape;
    double change;
    int step = 0;
    do {
      shape = pooled(along, volumes);
      change = 0;
      for (int g = 0; g < volumes.length; g++) {
        double trace = 0;
        for (int j = 0; j < width; j++) {
          trace += along[g][j] / shape[j];
        }
        change = Math.max(change, setVolume(volumes, g, trace));
      }
    } while (++step <= steps && change > SETTLED);
    double[][] variances = new double[volumes.length][];
    for (int g = 0; g < volumes.length; g++) {
      variances[g] = Vectors.scaled(volumes[g], shape);
    }
    return variances;
  }

  /** Sets a volume from the trace of its scatter over the shape; returns its relative change. */
  private double setVolume(double[] volumes, int component, double trace) {
    double before = volumes[component];
    volumes[component] = trace / (width * counts[component]);
    return Math.abs(volumes[component] / before - 1);
  }

  /** VEE. */
  private Spread[] proportional() {
    double[] volumes = previousVolumes();
    Spread shape;
    double change;
    int step = 0;
    do {
      shape = Spread.full(pooled(scatters, volumes), width);
      change = 0;
      for (int g = 0; g < volumes.length; g++) {
        change = Math.max(change, setVolume(volumes, g, shape.traceOfQuotient(scatters[g])));
      }
    } while (++step < steps && change > SETTLED);
    Spread[] spreads = new Spread[volumes.length];
    Arrays.fill(spreads, shape);
    Arrays.setAll(spreads, g -> spreads[g].times(volumes[g]));
    return spreads;
  }

  /** EVV. */
  private Spread[] equalVolumes() {
    Spread[] spreads = new Spread[counts.length];
    double[] logDeterminants = new double[counts.length];
    for (int g = 0; g < spreads.length; g++) {
      spreads[g] = Spread.full(scatters[g], width);
      logDeterminants[g] = spreads[g].logDeterminant();
    }
    double[] divisors = equalVolumeDivisors(logDeterminants);
    Arrays.setAll(spreads, g -> spreads[g].times(1 / divisors[g]));
    return spreads;
  }

  /** EEV and VEV: each component lies along its own scatter's axes. */
  private Spread[] ownAxes() {
    double[][] along = new double[counts.length][width];
    double[][] axes = new double[counts.length][];
    Arrays.setAll(axes, g -> CommonAxes.ofOne(scatters[g], along[g]));
    double[][] variances = alongAxes(along);
    Spread[] spreads = new Spread[counts.length];
    Arrays.setAll(spreads, g -> Spread.along(axes[g], variances[g]));
    return spreads;
  }

  /** EVE and VVE: turn the common axes and refit the variances along them, in turn. */
  private Spread[] commonAxes() {
    CommonAxes common = new CommonAxes(previous, counts, scatters);
    double[][] variances = alongAxes(common.scatterAlong());
    double turn;
    int step = 0;
    do {
      turn = common.sweep(variances);
      variances = alongAxes(common.scatterAlong());
    } while (++step < steps && turn > SETTLED);
    Spread[] spreads = new Spread[counts.length];
    for (int g = 0; g < spreads.length; g++) {
      spreads[g] = Spread.along(common.axes(), variances[g]);
    }
    return spreads;
  }
}
