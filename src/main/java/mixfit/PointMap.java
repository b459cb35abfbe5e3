package mixfit;

import java.util.Arrays;
import mixfit.document.ModelDocument.Registration;
import mixfit.registration.model.AffineMap;
import mixfit.settings.BadInputException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A registration's map: a centre y lands among the rows at {@code matrix * y + translation}. It is
 * immutable. A point with a missing coordinate (NaN) has every coordinate missing once it is moved.
 */
public final class PointMap {
  private final AffineMap forth;
  private final @Nullable AffineMap back;
  private final double residual;

  PointMap(Registration values) {
    forth = new AffineMap(new DMatrixRMaj(values.matrix()), values.translation().clone());
    back = forth.inverse().orElse(null);
    residual = values.residual();
  }

  /** Returns the matrix, one array a row. */
  public double[][] matrix() {
    return forth.rows();
  }

  /** Returns the translation, in the rows' units. */
  public double[] translation() {
    return forth.shift().clone();
  }

  /** Returns the root mean square distance from a row to its centre, in the rows' units. */
  public double residual() {
    return residual;
  }

  /** Moves a point from the centres' coordinates to the rows'. */
  public double[] toRows(double[] centre) {
    return forth.apply(checked(centre));
  }

  /**
   * Moves a point from the rows' coordinates to the centres'.
   *
   * @throws BadInputException if the matrix is singular
   */
  public double[] toCentres(double[] row) {
    if (back == null) {
      throw new BadInputException(
          "The map flattens the centres, so it cannot be undone: move the centres to the rows, or"
              + " choose transform SIMILARITY or RIGID.");
    }
    return back.apply(checked(row));
  }

  private double[] checked(double[] point) {
    if (point.length != forth.dimension()) {
      throw new BadInputException(
          "The point has "
              + point.length
              + " coordinates, but the map has "
              + forth.dimension()
              + ".");
    }
    return point;
  }

  @Override
  public String toString() {
    return "PointMap[matrix "
        + Arrays.deepToString(matrix())
        + ", translation "
        + Arrays.toString(forth.shift())
        + "]";
  }
}
