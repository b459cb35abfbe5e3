package mixfit.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mixfit.MixtureFit;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.mixture.AdjustedRandIndex;
import mixfit.settings.Family;
import mixfit.settings.Settings;

/** Seeded tables whose groups are known: row i belongs to the group i mod G. */
record Simulated(double[][] rows, int groups) {
  interface Cell {
    double of(int group, int column, Random random);
  }

  static Simulated of(int size, int dimension, int groups, Cell cell) {
    Random random = new Random(15);
    double[][] rows = new double[size][dimension];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < dimension; j++) {
        rows[i][j] = cell.of(i % groups, j, random);
      }
    }
    return new Simulated(rows, groups);
  }

  static Settings settings(Family family, String options) {
    return Settings.parse(family, List.of(options.split(" ")));
  }

  MixtureFit fit(String options) {
    return MixtureFit.of(rows, settings(Family.AUTO, options));
  }

  static ModelDocument document(MixtureFit fit) {
    return ModelJson.read(fit.toJson(), "the test");
  }

  double agreement(MixtureFit fit) {
    int clusters = fit.clusters().size();
    double[] table = new double[groups * clusters];
    for (int i = 0; i < rows.length; i++) {
      table[i % groups * clusters + fit.cluster(rows[i])]++;
    }
    return AdjustedRandIndex.index(table, clusters);
  }

  /** Two log-normal groups. */
  static Simulated skewed(int size) {
    return of(size, 2, 2, (g, j, random) -> Math.exp(0.7 * random.nextGaussian() + 3 * g));
  }

  /** Two half circles, which no ellipse describes. */
  static Simulated arcs() {
    Random random = new Random(15);
    double[][] rows = new double[600][];
    Arrays.setAll(
        rows,
        i -> {
          double angle = Math.PI * random.nextDouble();
          return new double[] {
            Math.cos(angle) + 0.12 * random.nextGaussian() + 5 * (i % 2),
            Math.sin(angle) + 0.12 * random.nextGaussian() - 0.5
          };
        });
    return new Simulated(rows, 2);
  }
}
