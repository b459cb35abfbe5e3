package mixfit.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;

/** Small models with round figures, and rows for them. */
public final class Models {
  static final List<Column> COLUMNS =
      List.of(
          Column.numeric("length"),
          Column.numeric("größe"),
          new Column("kind", Column.Kind.NOMINAL, List.of("plain", "\"odd\"")));

  private Models() {}

  public static ModelDocument everyField() {
    return ModelJson.read(Path.of("src/test/resources/report/every-field.json"));
  }

  /** Returns a row of each cluster, one of noise, one in doubt and one with a missing cell. */
  public static Table rows() {
    return ArrayTable.of(
        COLUMNS,
        new double[][] {{1, 20, 0}, {4, 10, 1}, {8, 29, 0}, {1.5, 16.6, 1}, {4.5, Double.NaN, 1}});
  }

  /** Returns a model from the fields of its JSON, written with single quotes. */
  public static ModelDocument of(String family, String fields) {
    String json = "{'format': 1, 'family': '" + family + "', " + fields + "}";
    return ModelJson.read(json.replace('\'', '"'), "test");
  }

  /** Returns equal spheres whose means step along the diagonal, as the field of components. */
  public static String spheres(int count, int dimension, double offset, double scale) {
    double[] variances = new double[dimension];
    Arrays.fill(variances, scale * scale);
    return IntStream.range(0, count)
        .mapToObj(
            g -> {
              double[] mean = new double[dimension];
              Arrays.fill(mean, offset + scale * (5 * g + 1.25));
              return "{'weight': %s, 'mean': %s, 'variances': %s}"
                  .formatted(1.0 / count, Arrays.toString(mean), Arrays.toString(variances));
            })
        .collect(Collectors.joining(", ", "'components': [", "]"));
  }

  /** Returns a quarter turn, with a scale of 2, of three centres. */
  public static ModelDocument registration() {
    return of(
        "registration",
        """
        'attributes': ['x', 'y'], 'fit': {'rows': 10},
        'components': [{'weight': 0.5, 'mean': [100, -50], 'variances': [9, 16]},
                       {'weight': 0.5, 'mean': [100, -48], 'variances': [1, 1]},
                       {'weight': 0, 'mean': [98, -50], 'variances': [1, 1]}],
        'transform': {'kind': 'SIMILARITY', 'matrix': [[0, -2], [2, 0]], 'translation': [100, -50],
                      'centres': [[0, 0], [1, 0], [0, 1]], 'residual': 0.125}
        """);
  }
}
