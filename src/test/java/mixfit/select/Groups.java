package mixfit.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import mixfit.document.ModelDocument;
import mixfit.mixture.Sample;
import mixfit.settings.Family;

/** Builds a table from round groups of any size and spread. */
final class Groups {
  private final Random random;
  private final List<double[]> rows = new ArrayList<>();

  Groups(long seed) {
    random = new Random(seed);
  }

  Groups add(int count, double deviation, double... centre) {
    for (int i = 0; i < count; i++) {
      rows.add(Arrays.stream(centre).map(at -> at + deviation * random.nextGaussian()).toArray());
    }
    return this;
  }

  Groups addRow(double... row) {
    rows.add(row);
    return this;
  }

  ModelDocument fit(String options) {
    List<double[]> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(0));
    return Sample.of(shuffled.toArray(double[][]::new)).fit(Family.GAUSSIAN, options);
  }

  /** Returns the rows that each component holds, the largest first. */
  static double[] sizes(ModelDocument model) {
    return model.components().stream().mapToDouble(c -> c.weight() * model.fit().rows()).toArray();
  }
}
