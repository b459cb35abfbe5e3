package mixfit.mixture;

/** How alike clusters are, whatever the units. */
public final class Bhattacharyya {
  /** The distance of two means that lie three hundredths of a deviation apart. */
  private static final double TWINS = 1e-4;

  /** Beyond this many clusters, comparing every pair would cost more than it saves. */
  private static final int MAX_COMPARED = 300;

  private Bhattacharyya() {}

  /** Returns whether two of a mixture's clusters have nearly the same margins. */
  public static boolean hasCoincidentComponents(Mixture mixture) {
    for (int g = 1; g < Math.min(mixture.size(), MAX_COMPARED); g++) {
      for (int h = 0; h < g; h++) {
        if (distance(mixture, g, mixture, h) < TWINS) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns Bhattacharyya's distance between two clusters' margins, summed over the columns. */
  public static double distance(Mixture first, int g, Mixture second, int h) {
    Factor left = first.factor();
    Factor right = second.factor();
    double distance = 0;
    for (int j = 0; j < left.dimension(); j++) {
      double shift = left.mean(g)[j] - right.mean(h)[j];
      double ratio = Math.sqrt(left.variance(g, j) / right.variance(h, j));
      distance += shift * shift / (4 * (left.variance(g, j) + right.variance(h, j)));
      distance += Math.log((ratio + 1 / ratio) / 2) / 2;
    }
    for (int j = 0; j < first.categories().columns(); j++) {
      double[] ours = first.categories().probabilities(g, j);
      double[] theirs = second.categories().probabilities(h, j);
      double overlap = 0;
      for (int level = 0; level < ours.length; level++) {
        overlap += Math.sqrt(ours[level] * theirs[level]);
      }
      distance -= Math.log(overlap);
    }
    return distance;
  }
}
