package mixfit.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape in use. Loading this class needs the module jdk.incubator.vector. */
final class VectorApi {
  /** At most 512 bits, so that a padded block is a whole number of vectors. */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  private VectorApi() {}

  static Kernel kernel() {
    return new TiledKernel(new VectorDensities(), new VectorMoments());
  }

  static String description() {
    return "Vector API, " + SPECIES.vectorBitSize() + " bits";
  }

  static DoubleVector load(double[] from, int index) {
    return DoubleVector.fromArray(SPECIES, from, index);
  }
}
