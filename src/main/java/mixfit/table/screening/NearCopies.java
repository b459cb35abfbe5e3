package mixfit.table.screening;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.math.Vectors;
import mixfit.table.Declarations;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Survey;
import mixfit.warning.RecordingWarning;
import mixfit.warning.Warning;

/** Finds rows that are nearly the same as another, as repeated or oversampled records are. */
final class NearCopies {

  /** The rows and columns that are compared: enough to tell a third of the rows from none. */
  private static final int MAX_PROBES = 200;

  private static final int MAX_COLUMNS = 12;

  /**
   * A row is a near copy if its nearest neighbour is 50 times nearer than its 30th. In two or more
   * dimensions that happens by chance to about one row in a hundred.
   */
  private static final int FAR_NEIGHBOUR = 30;

  private static final double NEARER = 50;
  private static final double MANY = 1.0 / 3;

  private NearCopies() {}

  /**
   * Looks at continuous columns. The declaration makes each cell wide enough to hold its copies.
   */
  static Optional<Warning> warning(Survey survey, List<ColumnProfile> continuous) {
    List<ColumnProfile> columns = continuous.stream().limit(MAX_COLUMNS).toList();
    double[] spreads =
        columns.stream()
            .map(survey::sortedSample)
            .mapToDouble(sorted -> sorted[9 * sorted.length / 10] - sorted[sorted.length / 10])
            .toArray();
    List<double[]> rows =
        survey.sample().stream()
            .map(
                row ->
                    IntStream.range(0, spreads.length)
                        .mapToDouble(j -> row[columns.get(j).index()] / spreads[j])
                        .toArray())
            .filter(row -> Double.isFinite(Vectors.sum(row)))
            .toList();
    if (columns.size() < 2 || rows.size() < 2 * FAR_NEIGHBOUR) {
      return Optional.empty();
    }
    int probes = Math.min(MAX_PROBES, rows.size());
    List<Double> distances = new ArrayList<>();
    for (int k = 0; k < probes; k++) {
      double[] nearest = nearest(rows, rows.get((int) ((long) k * rows.size() / probes)));
      if (nearest[1] * NEARER * NEARER < nearest[FAR_NEIGHBOUR]) {
        distances.add(Math.sqrt(nearest[1] / spreads.length));
      }
    }
    if (distances.size() < MANY * probes) {
      return Optional.empty();
    }
    Collections.sort(distances);
    double width = Math.max(10 * distances.get(distances.size() / 2), 1.0 / FAR_NEIGHBOUR);
    Map<String, ColumnDeclaration> units = new LinkedHashMap<>();
    for (int j = 0; j < spreads.length; j++) {
      units.put(
          columns.get(j).name(),
          ColumnDeclaration.NONE.with(
              DeclarationKeyword.UNIT,
              new BigDecimal(width * spreads[j], new MathContext(1)).doubleValue()));
    }
    return Optional.of(
        new RecordingWarning.NearCopies(
            (double) distances.size() / probes, Declarations.of(units).toString()));
  }

  /** Returns the least squared distances from a row, in rising order; the first is its own. */
  private static double[] nearest(List<double[]> rows, double[] probe) {
    double[] least = new double[FAR_NEIGHBOUR + 1];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (double[] row : rows) {
      double distance = Vectors.squaredDistance(row, probe);
      for (int k = FAR_NEIGHBOUR; k >= 0 && distance < least[k]; k--) {
        least[k] = k > 0 ? Math.max(distance, least[k - 1]) : distance;
      }
    }
    return least;
  }
}
