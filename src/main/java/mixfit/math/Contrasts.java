package mixfit.math;

/** An orthonormal basis of the directions at right angles to a positive vector. */
public final class Contrasts {
  private final double[] householder;

  /**
   * The basis is columns 2 to d of the Householder reflection I − hh′ that takes the vector to the
   * first axis.
   */
  public Contrasts(double[] normal) {
    double length = Vectors.norm(normal);
    double[] bisector = Vectors.scaled(1 / length, normal);
    bisector[0] += 1;
    householder = Vectors.scaled(Math.sqrt(2) / Vectors.norm(bisector), bisector);
  }

  public int size() {
    return householder.length - 1;
  }

  /** Returns the vector that has the coordinates from {@code offset}. */
  public double[] expand(double[] coordinates, int offset) {
    double[] vector = new double[householder.length];
    System.arraycopy(coordinates, offset, vector, 1, size());
    Vectors.addScaled(vector, -Vectors.dot(householder, vector), householder);
    return vector;
  }

  /** Adds a vector's coordinates to {@code out}, from {@code offset}. */
  public void addCoordinates(double[] vector, double[] out, int offset) {
    double along = Vectors.dot(householder, vector);
    for (int k = 1; k < householder.length; k++) {
      out[offset + k - 1] += vector[k] - along * householder[k];
    }
  }
}
