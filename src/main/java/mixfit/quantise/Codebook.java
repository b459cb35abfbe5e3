package mixfit.quantise;

import java.util.Arrays;

/** Code vectors in the data's own units. Immutable. */
public final class Codebook {
  private final double[][] codes;

  /** Copies one array a code. NaN marks a column of which nothing is known. */
  public Codebook(double[][] codes) {
    this.codes = copy(codes);
  }

  static double[][] copy(double[][] codes) {
    return Arrays.stream(codes).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns a copy of the code vectors. */
  public double[][] codes() {
    return copy(codes);
  }

  /** Returns the first of the codes nearest to a row's observed cells, or -1 if it has none. */
  public int nearest(double[] row) {
    int nearest = -1;
    double minDistance = Double.POSITIVE_INFINITY;
    for (int k = 0; k < codes.length; k++) {
      double[] code = codes[k];
      double distance = 0;
      boolean compared = false;
      for (int j = 0; j < code.length; j++) {
        double difference = row[j] - code[j];
        if (!Double.isNaN(difference)) {
          distance += difference * difference;
          compared = true;
        }
      }
      if (compared && (distance < minDistance || nearest < 0)) {
        minDistance = distance;
        nearest = k;
      }
    }
    return nearest;
  }
}
