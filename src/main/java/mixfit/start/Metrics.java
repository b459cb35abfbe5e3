package mixfit.start;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Rows;
import mixfit.math.Ranks;
import mixfit.math.Vectors;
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
record Metrics(StandardisedRows standard, StandardisedRows halved, StandardisedRows sphered) {

  /** In more dimensions the principal axes cost more than the starts that use them. */
  private static final int MAX_DIMENSION = 120;

  /** Sphering would blow a flatter axis up from rounding error. */
  private static final double NEGLIGIBLE_VARIANCE = 1e-6;

  static Metrics of(Rows rows) {
    StandardisedRows standard = StandardisedRows.standardised(rows);
    int dimension = standard.dimension();
    if (dimension == 1 || dimension > MAX_DIMENSION || standard.size() < 2 * dimension) {
      return new Metrics(standard, standard, standard);
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(dimension, true, true);
    if (!eigen.decompose(correlation(standard))) {
      return new Metrics(standard, standard, standard);
    }
    double[] variances = new double[dimension];
    Arrays.setAll(variances, j -> Math.max(NEGLIGIBLE_VARIANCE, eigen.getEigenvalue(j).real));
    int[] axes = Ranks.falling(variances).toArray();
    double[][] halved = new double[standard.size()][dimension];
    double[][] sphered = new double[standard.size()][dimension];
    for (int j = 0; j < dimension; j++) {
      double[] axis = eigen.getEigenVector(axes[j]).data;
      double deviation = Math.sqrt(variances[axes[j]]);
      for (int i = 0; i < halved.length; i++) {
        sphered[i][j] = Vectors.dot(axis, standard.get(i)) / deviation;
        halved[i][j] = sphered[i][j] * Math.sqrt(deviation);
      }
    }
    return new Metrics(standard, standard.at(halved), standard.at(sphered));
  }

  private static DMatrixRMaj correlation(StandardisedRows sample) {
    int dimension = sample.dimension();
    double[][] matrix = new double[dimension][dimension];
    double total = Vectors.sum(sample.weights());
    for (int i = 0; i < sample.size(); i++) {
      for (int j = 0; j < dimension; j++) {
        Vectors.addScaled(matrix[j], sample.get(i)[j] * sample.weights()[i] / total, sample.get(i));
      }
    }
    return new DMatrixRMaj(matrix);
  }

  /** Returns each metric in turn as the number rises. */
  StandardisedRows get(int number) {
    return List.of(standard, sphered, halved).get(number % 3);
  }
}
