package mixfit.discriminant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mixfit.math.Vectors;
import mixfit.scoring.Scorer;

/**
 * How well a model told the classes of rows that it was not fitted to, once its probabilities are
 * tempered (Guo and others 2017).
 *
 * @param temperature divides the classes' log-densities; at least 1
 * @param losses each row's Brier score times its share of the weight. Copies are summed, since
 *     their errors are not independent.
 */
@SuppressWarnings("ArrayRecordComponent")
record Validation(double temperature, int rows, double[] losses, double accuracy, double logLoss) {
  private static final double MAX_TEMPERATURE = 64;

  /** A wild row counts for no more than this in the log loss, or it would set the temperature. */
  private static final double MAX_LOSS = 8;

  /** A held-out row, with the row of which it is a copy, and ln(weight × density) of each class. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(int label, int original, double weight, double[] logJoints) {}

  static Validation of(List<Row> rows) {
    Validation best = at(rows, 1);
    for (double temperature = Math.sqrt(2);
        temperature <= MAX_TEMPERATURE;
        temperature *= Math.sqrt(2)) {
      Validation next = at(rows, temperature);
      if (next.logLoss >= best.logLoss) {
        break;
      }
      best = next;
    }
    return best;
  }

  private static Validation at(List<Row> rows, double temperature) {
    double total = rows.stream().mapToDouble(Row::weight).sum();
    Map<Integer, Double> losses = new LinkedHashMap<>();
    double accuracy = 0;
    double logLoss = 0;
    for (Row row : rows) {
      double[] probabilities = Scorer.memberships(Vectors.scaled(1 / temperature, row.logJoints()));
      double share = row.weight() / total;
      double own = probabilities[row.label()];
      double brier = 1 - 2 * own + Vectors.dot(probabilities, probabilities);
      losses.merge(row.original(), share * brier, Double::sum);
      accuracy += Vectors.indexOfLargest(probabilities) == row.label() ? share : 0;
      logLoss += share * Math.min(MAX_LOSS, -Math.log(own));
    }
    return new Validation(
        temperature,
        rows.size(),
        losses.values().stream().mapToDouble(it -> it).toArray(),
        accuracy,
        logLoss);
  }

  double brier() {
    return Vectors.sum(losses);
  }

  /** Returns whether the Brier score is lower by more than so many standard errors of the gap. */
  boolean beats(Validation other, double errors) {
    double gain = other.brier() - brier();
    double squares = 0;
    for (int i = 0; i < losses.length; i++) {
      squares += Math.pow(other.losses[i] - losses[i] - gain / losses.length, 2);
    }
    return gain > errors * Math.sqrt(squares) + 1e-6;
  }
}
