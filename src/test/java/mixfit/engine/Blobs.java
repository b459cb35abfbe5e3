package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import mixfit.data.Progress;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.scoring.Scorer;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Table;

/** Round groups of rows, and short ways to fit them. */
final class Blobs {
  private Blobs() {}

  /** Returns the same number of rows around each centre, group after group. */
  static double[][] around(int each, double deviation, double[]... centres) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> rows = new ArrayList<>();
    for (double[] centre : centres) {
      for (int i = 0; i < each; i++) {
        rows.add(Arrays.stream(centre).map(mean -> random.nextGaussian(mean, deviation)).toArray());
      }
    }
    return rows.toArray(double[][]::new);
  }

  /** Returns two groups, at the origin and at {@code far} in every column. */
  static double[][] pair(int each, int dimension, double far, double deviation) {
    double[] second = new double[dimension];
    Arrays.fill(second, far);
    return around(each, deviation, new double[dimension], second);
  }

  static double[][] map(double[][] rows, UnaryOperator<double[]> change) {
    return Arrays.stream(rows).map(change).toArray(double[][]::new);
  }

  static ModelDocument fit(double[][] rows, String options) {
    return fit(ArrayTable.of(rows), options);
  }

  static ModelDocument fit(Table table, String options) {
    Settings settings = Settings.parse(Family.GAUSSIAN, List.of(options.split(" ")));
    return Engine.fit(table, settings, Progress.NONE);
  }

  /** Returns the components in the order of their first mean. */
  static List<Component> components(ModelDocument model) {
    return model.components().stream()
        .sorted(Comparator.comparingDouble(c -> c.mean()[0]))
        .toList();
  }

  /** Returns each row's likeliest cluster, with clusters numbered as they first appear. */
  static List<Integer> partition(ModelDocument model, double[][] rows) {
    Scorer.Bound scorer = Scorer.of(model).bind(ArrayTable.numbered(rows[0].length));
    List<Integer> labels = Arrays.stream(rows).map(row -> scorer.match(row).cluster()).toList();
    List<Integer> order = labels.stream().distinct().toList();
    return labels.stream().map(order::indexOf).toList();
  }
}
