package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.Chart;
import mixfit.family.Components;
import mixfit.family.Contrasts;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
import mixfit.family.gaussian.Structure.Tie;

/**
 * Coordinates for any of the fourteen models: means, log volumes, log shapes, then orientations,
 * each of the last three held once or for every component as the model's letters say.
 */
final class GaussianChart implements Chart<Components> {
  /** Keeps the unit of a turn finite where two axes have the same length. */
  private static final double LEAST_ECCENTRICITY = 1e-6;

  private final Structure structure;
  private final CovariancePrior prior;
  private final Gaussians base;
  private final Frame[] frames;
  private final Contrasts shapes;
  private final int width;
  private final int pairs;
  private final int volumesAt;
  private final int shapesAt;
  private final int orientationsAt;

  /** For each coordinate, one over the root of its complete-data information. */
  private final double[] units;

  GaussianChart(Structure structure, CovariancePrior prior, Gaussians base, double[] counts) {
    this.structure = structure;
    this.prior = prior;
    this.base = base;
    int clusters = base.size();
    width = base.width();
    pairs = structure.isDiagonal() ? 0 : width * (width - 1) / 2;
    double[] ones = new double[width];
    Arrays.fill(ones, 1);
    shapes = new Contrasts(ones);
    volumesAt = clusters * width;
    shapesAt = volumesAt + structure.volume().copies(clusters);
    orientationsAt = shapesAt + structure.shape().copies(clusters) * shapes.size();
    frames = new Frame[clusters];
    double[] information =
        new double[orientationsAt + structure.orientation().copies(clusters) * pairs];
    for (int g = 0; g < clusters; g++) {
      frames[g] = Frame.of(base.spread(g), structure, width);
      Arrays.fill(information, g * width, (g + 1) * width, counts[g]);
      addInformation(g, counts[g] + prior.count(), information);
    }
    units = Arrays.stream(information).map(value -> 1 / Math.sqrt(value)).toArray();
  }

  private void addInformation(int g, double count, double[] information) {
    information[volumeOf(g)] += 2 * count * width;
    for (int j = 0; structure.shape() != Tie.IDENTITY && j < shapes.size(); j++) {
      information[shapeOf(g) + j] += 2 * count;
    }
    for (int j = 1, at = orientationOf(g); pairs > 0 && j < width; j++) {
      for (int k = 0; k < j; k++, at++) {
        double lever = frames[g].lever(j, k);
        information[at] += count * Math.max(lever * lever, LEAST_ECCENTRICITY);
      }
    }
  }

  private int volumeOf(int component) {
    return volumesAt + structure.volume().copyOf(component);
  }

  private int shapeOf(int component) {
    return shapesAt + structure.shape().copyOf(component) * shapes.size();
  }

  private int orientationOf(int component) {
    return orientationsAt + structure.orientation().copyOf(component) * pairs;
  }

  @Override
  public int size() {
    return units.length;
  }

  @Override
  public Components at(double[] step, int offset) {
    double[] change = new double[size()];
    for (int k = 0; k < change.length; k++) {
      change[k] = units[k] * step[offset + k];
    }
    double[][] means = new double[base.size()][];
    Spread[] spreads = new Spread[base.size()];
    for (int g = 0; g < means.length; g++) {
      means[g] = frames[g].colour(Arrays.copyOfRange(change, g * width, (g + 1) * width));
      Vectors.addScaled(means[g], 1, base.mean(g));
      spreads[g] = g > 0 && structure.isShared() ? spreads[0] : moved(g, change);
    }
    return new Gaussians(means, spreads);
  }

  private Spread moved(int g, double[] change) {
    double[] stretch =
        structure.shape() == Tie.IDENTITY ? new double[width] : shapes.expand(change, shapeOf(g));
    for (int j = 0; j < width; j++) {
      stretch[j] = Math.exp(stretch[j] + change[volumeOf(g)]);
    }
    int at = orientationOf(g);
    return frames[g].moved(stretch, Arrays.copyOfRange(change, at, at + pairs));
  }

  @Override
  public void gradient(Components point, Statistics statistics, double[] out, int offset) {
    double[] slopes = new double[size()];
    for (int g = 0; g < point.size(); g++) {
      Frame frame = Frame.of(((Gaussians) point).spread(g), structure, width);
      double[] mean = point.mean(g);
      System.arraycopy(frame.whiten(statistics.deviations(g, mean)), 0, slopes, g * width, width);
      double[] whitened = frame.whitenScatter(prior.addTo(statistics.scatter(g, mean)));
      double[] excess = structure.isDiagonal() ? whitened : Matrices.diagonal(whitened, width);
      for (int j = 0; j < width; j++) {
        excess[j] -= statistics.count(g) + prior.count();
      }
      slopes[volumeOf(g)] += Vectors.sum(excess);
      if (structure.shape() != Tie.IDENTITY) {
        shapes.addCoordinates(excess, slopes, shapeOf(g));
      }
      for (int j = 1, at = orientationOf(g); pairs > 0 && j < width; j++) {
        for (int k = 0; k < j; k++, at++) {
          slopes[at] += frame.lever(j, k) * whitened[j * width + k];
        }
      }
    }
    for (int k = 0; k < slopes.length; k++) {
      out[offset + k] = units[k] * slopes[k];
    }
  }
}
