package mixfit.registration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.math.Vectors;
import mixfit.registration.model.AffineMap;
import mixfit.registration.model.LeastSquares;
import mixfit.registration.model.PointCloud;
import mixfit.settings.Transform;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * Starting maps y ↦ x̄ + Wₓ⁻¹ R Wᵧ (y − ȳ), for whitenings W of the rows x and the centres y.
 * Whitening removes units, offsets and shear, so only the orthogonal matrix R is left to guess.
 */
final class Poses {
  /** Up to this many dimensions, every way of reversing the axes is tried. */
  private static final int MAX_DIMENSION_FOR_ALL_FLIPS = 4;

  /** Of this many random rotations, the one farthest from those so far is kept. */
  private static final int DRAWS_PER_ROTATION = 12;

  /** The largest factor by which a partial map enlarges the centres. */
  private static final double MAX_ZOOM = 2;

  private final Transform kind;
  private final int dimension;
  private final AffineMap fromCentres;
  private final AffineMap toRows;
  private final PointCloud whitenedCentres;
  private final PointCloud whitenedRows;

  Poses(PointCloud rows, PointCloud centres, Transform kind) {
    this.kind = kind;
    dimension = centres.dimension();
    fromCentres = whitening(kind == Transform.RIGID ? rows : centres, centres.mean(), kind);
    AffineMap fromRows = whitening(rows, rows.mean(), kind);
    toRows = fromRows.inverse().orElseThrow();
    whitenedCentres = new PointCloud(fromCentres.apply(centres.points()), centres.weights());
    whitenedRows = new PointCloud(fromRows.apply(rows.points()), rows.weights());
  }

  /** Returns x ↦ W (x − middle), where W whitens the set as far as the kind of map can undo. */
  static AffineMap whitening(PointCloud cloud, double[] middle, Transform kind) {
    DMatrixRMaj matrix =
        AffineMap.whitening(CloudReduction.shape(cloud, kind), middle.length).matrix();
    return AffineMap.through(matrix, middle, new double[middle.length]);
  }

  /**
   * Returns the maps that match the sets' axes of second or of fourth moments. One of them is all
   * but exact if the rows cover the centres evenly, in any dimension and however fine the detail.
   */
  List<AffineMap> byMoments() {
    List<AffineMap> poses = new ArrayList<>();
    for (boolean fourth : kind == Transform.AFFINE ? List.of(true) : List.of(false, true)) {
      DMatrixRMaj own = axes(whitenedCentres, fourth);
      DMatrixRMaj theirs = axes(whitenedRows, fourth);
      for (int flips : flips()) {
        DMatrixRMaj flipped = theirs.copy();
        for (int j = 0; j < dimension; j++) {
          CommonOps_DDRM.scaleCol((flips >> j & 1) == 0 ? 1 : -1, flipped, j);
        }
        DMatrixRMaj rotation = CommonOps_DDRM.multTransB(flipped, own, null);
        if (kind == Transform.AFFINE || CommonOps_DDRM.det(rotation) > 0) {
          poses.add(pose(rotation, new double[dimension]));
        }
      }
    }
    return poses;
  }

  /** Returns sets of axes to reverse, as bits. */
  private int[] flips() {
    return IntStream.range(0, 1 << dimension)
        .filter(bits -> dimension <= MAX_DIMENSION_FOR_ALL_FLIPS || Integer.bitCount(bits) <= 1)
        .toArray();
  }

  /**
   * Returns as columns the eigenvectors of the covariance, with each point weighted by |x|² for
   * fourth moments, as in FOBI (Cardoso 1989). Each points to the side of positive skewness.
   */
  private DMatrixRMaj axes(PointCloud cloud, boolean fourth) {
    double[] weights = cloud.weights().clone();
    for (int i = 0; fourth && i < weights.length; i++) {
      weights[i] *= Vectors.dot(cloud.points()[i], cloud.points()[i]) + Double.MIN_NORMAL;
    }
    DMatrixRMaj axes = new DMatrixRMaj(dimension, dimension);
    SingularOps_DDRM.svd(
        new PointCloud(cloud.points(), weights).covariance(), axes, new DGrowArray(), null);
    for (int j = 0; j < dimension; j++) {
      double[] axis = CommonOps_DDRM.extractColumn(axes, j, null).data;
      double skew = 0;
      for (int i = 0; i < weights.length; i++) {
        double along = Vectors.dot(axis, cloud.points()[i]);
        skew += cloud.weights()[i] * along * along * along;
      }
      CommonOps_DDRM.scaleCol(skew < 0 ? -1 : 1, axes, j);
    }
    return axes;
  }

  /**
   * Returns maps with evenly spaced rotations, the identity first; for an affine map, their
   * reflections too.
   */
  List<AffineMap> rotated(int count, UniformRandomProvider random) {
    return rotations(count, random).stream()
        .map(rotation -> pose(rotation, new double[dimension]))
        .toList();
  }

  /** Returns rotated maps that lay only some part of the centres over the rows. */
  List<AffineMap> partial(int count, UniformRandomProvider random) {
    List<AffineMap> poses = new ArrayList<>();
    for (DMatrixRMaj rotation : rotations(count, random)) {
      if (kind != Transform.RIGID) {
        CommonOps_DDRM.scale(random.nextDouble(1, MAX_ZOOM), rotation);
      }
      double[] towards = whitenedCentres.points()[random.nextInt(whitenedCentres.size())];
      poses.add(pose(rotation, Vectors.scaled(random.nextDouble(0.2, 0.8), towards)));
    }
    return poses;
  }

  private AffineMap pose(DMatrixRMaj rotation, double[] middle) {
    return toRows
        .after(AffineMap.through(rotation, middle, new double[dimension]))
        .after(fromCentres);
  }

  private List<DMatrixRMaj> rotations(int count, UniformRandomProvider random) {
    List<DMatrixRMaj> rotations = new ArrayList<>(List.of(CommonOps_DDRM.identity(dimension)));
    while (rotations.size() < count) {
      rotations.add(
          dimension == 2
              ? planar(2 * Math.PI * rotations.size() / count)
              : farFrom(rotations, random));
    }
    for (int k = 0; kind == Transform.AFFINE && k < count; k++) {
      DMatrixRMaj mirrored = rotations.get(k).copy();
      CommonOps_DDRM.scaleCol(-1, mirrored, 0);
      rotations.add(mirrored);
    }
    return rotations;
  }

  private static DMatrixRMaj planar(double angle) {
    return new DMatrixRMaj(
        2, 2, true, Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle));
  }

  private DMatrixRMaj farFrom(List<DMatrixRMaj> rotations, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    DMatrixRMaj farthest = rotations.get(0);
    double minSimilarity = Double.POSITIVE_INFINITY;
    for (int draw = 0; draw < DRAWS_PER_ROTATION; draw++) {
      DMatrixRMaj drawn = new DMatrixRMaj(dimension, dimension);
      Arrays.setAll(drawn.data, k -> normal.sample());
      DMatrixRMaj rotation = LeastSquares.nearestRotation(drawn);
      double maxSimilarity =
          rotations.stream()
              .mapToDouble(other -> Vectors.dot(other.data, rotation.data))
              .max()
              .orElse(0);
      if (maxSimilarity < minSimilarity) {
        minSimilarity = maxSimilarity;
        farthest = rotation;
      }
    }
    return farthest;
  }
}
