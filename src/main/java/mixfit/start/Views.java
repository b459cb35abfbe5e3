package mixfit.start;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Rows;
import mixfit.family.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Three metrics on the same rows. Groups can lie along the data's long axes or across them, and no
 * one metric shows both.
 *
 * @param standard the standardised columns
 * @param halved the principal axes, each with the root of its variance as its variance
 * @param sphered the principal axes, each with variance 1
 */
record Views(Points standard, Points halved, Points sphered) {
  private static final int WIDEST = 120;
  private static final double NEGLIGIBLE_VARIANCE = 1e-6;

  static Views of(Rows rows) {
    Points standard = Points.standardised(rows);
    int width = standard.width();
    if (width == 1 || width > WIDEST || standard.size() < 2 * width) {
      return new Views(standard, standard, standard);
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(width, true, true);
    if (!eigen.decompose(correlation(standard))) {
      return new Views(standard, standard, standard);
    }
    double[] variances = new double[width];
    Arrays.setAll(variances, j -> Math.max(NEGLIGIBLE_VARIANCE, eigen.getEigenvalue(j).real));
    int[] axes = Ranks.falling(variances).toArray();
    double[][] halved = new double[standard.size()][width];
    double[][] sphered = new double[standard.size()][width];
    for (int j = 0; j < width; j++) {
      double[] axis = eigen.getEigenVector(axes[j]).data;
      double deviation = Math.sqrt(variances[axes[j]]);
      for (int i = 0; i < halved.length; i++) {
        sphered[i][j] = Vectors.dot(axis, standard.get(i)) / deviation;
        halved[i][j] = sphered[i][j] * Math.sqrt(deviation);
      }
    }
    return new Views(standard, standard.at(halved), standard.at(sphered));
  }

  private static DMatrixRMaj correlation(Points points) {
    int width = points.width();
    double[][] matrix = new double[width][width];
    double total = Vectors.sum(points.weights());
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < width; j++) {
        Vectors.addScaled(matrix[j], points.get(i)[j] * points.weights()[i] / total, points.get(i));
      }
    }
    return new DMatrixRMaj(matrix);
  }

  /** Returns each view in turn as the number rises. */
  Points get(int number) {
    return List.of(standard, sphered, halved).get(number % 3);
  }
}
