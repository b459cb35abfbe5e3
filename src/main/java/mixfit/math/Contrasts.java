package mixfit.math;

/** An orthonormal basis of the directions at right angles to a positive vector. */
public final class Contrasts {
  private final double[] mirror;

  /** The basis is all but the first column of the reflection that takes the vector to an axis. */
  public Contrasts(double[] normal) {
    double length = Vectors.norm(normal);
    double[] bisector = Vectors.scaled(1 / length, normal);
    bisector[0] += 1;
    mirror = Vectors.scaled(Math.sqrt(2) / Vectors.norm(bisector), bisector);
  }

  public int size() {
    return mirror.length - 1;
  }

  /** Returns the vector that has the coordinates from {@code offset}. */
  public double[] expand(double[] coordinates, int offset) {
    double[] vector = new double[mirror.length];
    System.arraycopy(coordinates, offset, vector, 1, size());
    Vectors.addScaled(vector, -Vectors.dot(mirror, vector), mirror);
    return vector;
  }

  /** Adds a vector's coordinates to {@code out}, from {@code offset}. */
  public void addCoordinates(double[] vector, double[] out, int offset) {
    double along = Vectors.dot(mirror, vector);
    for (int k = 1; k < mirror.length; k++) {
      out[offset + k - 1] += vector[k] - along * mirror[k];
    }
  }
}
