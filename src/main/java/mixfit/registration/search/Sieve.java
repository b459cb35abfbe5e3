package mixfit.registration.search;

import java.util.Arrays;
import mixfit.math.Vectors;
import mixfit.registration.model.PointCloud;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Rejects most guesses at an affine map without computing it. If a clump is Σ λₖ bₖ in the base's
 * corners bₖ, with Σ λₖ = 1, then an affine map that takes each bₖ to yₖ takes the clump to Σ λₖ
 * yₖ.
 */
final class Sieve {
  /** The clumps are looked for among this many neighbours of the first corner's centre. */
  static final int NEIGHBOURS = 20;

  private static final int PROBES = 5;
  private static final int MIN_HITS = 2;

  private final double[][] centres;
  private final double[] squaredRadii;
  private final double[][] barycentric;
  private final double[] image;

  /**
   * Prepares for one thread.
   *
   * @param base d + 1 clumps that span d dimensions
   * @param squaredRadii for each centre, the squared distance within which a clump hits it
   */
  Sieve(PointCloud base, PointCloud nearestFirst, double[][] centres, double[] squaredRadii) {
    this.centres = centres;
    this.squaredRadii = squaredRadii;
    image = new double[base.dimension()];
    DMatrixRMaj corners =
        new DMatrixRMaj(
            Arrays.stream(base.points()).map(Sieve::homogeneous).toArray(double[][]::new));
    CommonOps_DDRM.invert(corners);
    barycentric =
        Arrays.stream(nearestFirst.points())
            .filter(clump -> !Arrays.asList(base.points()).contains(clump))
            .limit(PROBES)
            .map(clump -> DMatrixRMaj.wrap(1, base.size(), homogeneous(clump)))
            .map(clump -> CommonOps_DDRM.mult(clump, corners, null).data)
            .toArray(double[][]::new);
  }

  private static double[] homogeneous(double[] point) {
    double[] longer = Arrays.copyOf(point, point.length + 1);
    longer[point.length] = 1;
    return longer;
  }

  /** Tells whether enough clumps land on the neighbours if the corners go to the chosen centres. */
  boolean passes(int[] chosen, int[] neighbours) {
    int hits = 0;
    for (int k = 0; hits < MIN_HITS && hits + barycentric.length - k >= MIN_HITS; k++) {
      Arrays.fill(image, 0);
      for (int corner = 0; corner < chosen.length; corner++) {
        for (int j = 0; j < image.length; j++) {
          image[j] += barycentric[k][corner] * centres[chosen[corner]][j];
        }
      }
      hits += hitsAny(neighbours) ? 1 : 0;
    }
    return hits == MIN_HITS;
  }

  private boolean hitsAny(int[] neighbours) {
    for (int centre : neighbours) {
      if (Vectors.squaredDistance(image, centres[centre]) < squaredRadii[centre]) {
        return true;
      }
    }
    return false;
  }
}
