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
 * Maps that lay the centres over the rows. Both sets are centred and made round, which removes
 * units, offsets and shear; what is left to guess is a turn.
 */
final class Poses {
  /** Up to this many dimensions, every way of reversing the axes is tried. */
  private static final int MAX_FOR_ALL_FLIPS = 4;

  /** Of this many random turns, the one farthest from those so far is kept. */
  private static final int DRAWS_PER_TURN = 12;

  /** The rows may cover as little of the centres' extent as one part in this. */
  private static final double MAX_ZOOM = 2;

  private final Transform kind;
  private final int dimension;
  private final AffineMap fromCentres;
  private final AffineMap toRows;
  private final PointCloud roundCentres;
  private final PointCloud roundRows;

  Poses(PointCloud rows, PointCloud centres, Transform kind) {
    this.kind = kind;
    dimension = centres.dimension();
    fromCentres = rounding(kind == Transform.RIGID ? rows : centres, centres.mean(), kind);
    AffineMap fromRows = rounding(rows, rows.mean(), kind);
    toRows = fromRows.inverse().orElseThrow();
    roundCentres = new PointCloud(fromCentres.apply(centres.points()), centres.weights());
    roundRows = new PointCloud(fromRows.apply(rows.points()), rows.weights());
  }

  /** Returns the map that makes a set round and takes a point to the origin. */
  static AffineMap rounding(PointCloud cloud, double[] middle, Transform kind) {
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
      DMatrixRMaj own = axes(roundCentres, fourth);
      DMatrixRMaj theirs = axes(roundRows, fourth);
      for (int flips : flips()) {
        DMatrixRMaj flipped = theirs.copy();
        for (int j = 0; j < dimension; j++) {
          CommonOps_DDRM.scaleCol((flips >> j & 1) == 0 ? 1 : -1, flipped, j);
        }
        DMatrixRMaj turn = CommonOps_DDRM.multTransB(flipped, own, null);
        if (kind == Transform.AFFINE || CommonOps_DDRM.det(turn) > 0) {
          poses.add(pose(turn, new double[dimension]));
        }
      }
    }
    return poses;
  }

  /** Returns sets of axes to reverse, as bits. */
  private int[] flips() {
    return IntStream.range(0, 1 << dimension)
        .filter(bits -> dimension <= MAX_FOR_ALL_FLIPS || Integer.bitCount(bits) <= 1)
        .toArray();
  }

  /** Returns a set's axes as columns, each pointing to the side of the longer tail. */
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

  /** Returns maps with evenly spread turns, the first none; for an affine map, mirrored too. */
  List<AffineMap> turned(int count, UniformRandomProvider random) {
    return turns(count, random).stream().map(turn -> pose(turn, new double[dimension])).toList();
  }

  /** Returns turned maps that lay only some part of the centres over the rows. */
  List<AffineMap> partial(int count, UniformRandomProvider random) {
    List<AffineMap> poses = new ArrayList<>();
    for (DMatrixRMaj turn : turns(count, random)) {
      if (kind != Transform.RIGID) {
        CommonOps_DDRM.scale(random.nextDouble(1, MAX_ZOOM), turn);
      }
      double[] towards = roundCentres.points()[random.nextInt(roundCentres.size())];
      poses.add(pose(turn, Vectors.scaled(random.nextDouble(0.2, 0.8), towards)));
    }
    return poses;
  }

  private AffineMap pose(DMatrixRMaj turn, double[] middle) {
    return toRows.after(AffineMap.through(turn, middle, new double[dimension])).after(fromCentres);
  }

  private List<DMatrixRMaj> turns(int count, UniformRandomProvider random) {
    List<DMatrixRMaj> turns = new ArrayList<>(List.of(CommonOps_DDRM.identity(dimension)));
    while (turns.size() < count) {
      turns.add(
          dimension == 2 ? planar(2 * Math.PI * turns.size() / count) : farFrom(turns, random));
    }
    for (int k = 0; kind == Transform.AFFINE && k < count; k++) {
      DMatrixRMaj mirrored = turns.get(k).copy();
      CommonOps_DDRM.scaleCol(-1, mirrored, 0);
      turns.add(mirrored);
    }
    return turns;
  }

  private static DMatrixRMaj planar(double angle) {
    return new DMatrixRMaj(
        2, 2, true, Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle));
  }

  private DMatrixRMaj farFrom(List<DMatrixRMaj> turns, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    DMatrixRMaj farthest = turns.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int draw = 0; draw < DRAWS_PER_TURN; draw++) {
      DMatrixRMaj drawn = new DMatrixRMaj(dimension, dimension);
      Arrays.setAll(drawn.data, k -> normal.sample());
      DMatrixRMaj turn = LeastSquares.nearestRotation(drawn);
      double likeness =
          turns.stream().mapToDouble(other -> Vectors.dot(other.data, turn.data)).max().orElse(0);
      if (likeness < least) {
        least = likeness;
        farthest = turn;
      }
    }
    return farthest;
  }
}
