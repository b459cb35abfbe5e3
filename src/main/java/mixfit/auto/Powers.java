package mixfit.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.family.gaussian.NormalBased;
import mixfit.family.gaussian.NormalFactor;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import mixfit.select.Objective;
import mixfit.select.Shortlist;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.table.screening.ColumnEvidence;
import org.jspecify.annotations.Nullable;

/** Estimates a power for each positive column together with the mixture, by ECM. */
final class Powers {
  /** A bound for a climb that creeps; it gains nearly all in two or three steps. */
  private static final int MAX_STEPS = 8;

  /** Which number of components is best depends on the powers, so the runners-up climb too. */
  private static final int CLIMBERS = 3;

  /** All the powers move at once, each as if the others stayed, so a step can overshoot. */
  private static final int HALVINGS = 3;

  /** A step must lower the score by this much. */
  private static final double WORTHWHILE = Objective.NO_EVIDENCE / 2;

  private final ColumnModelComparison comparison;
  private final ColumnModelFit plain;
  private final List<String> names;

  private Powers(ColumnModelComparison comparison, ColumnModelFit plain, List<String> names) {
    this.comparison = comparison;
    this.plain = plain;
    this.names = names;
  }

  /** Returns the better of a model and its rival with powers. */
  static ColumnModelFit improve(
      ColumnModelFit plain, ColumnModelComparison comparison, List<ColumnEvidence> columns) {
    List<String> names = suited(plain, columns);
    return names.isEmpty() ? plain : plain.or(new Powers(comparison, plain, names).estimate());
  }

  private static List<String> suited(ColumnModelFit plain, List<ColumnEvidence> columns) {
    return columns.stream()
        .filter(it -> it.isOpen() && suits(it, it.declared().with(plain.inferred().of(it.name()))))
        .map(ColumnEvidence::name)
        .filter(plain.schema().numericNames()::contains)
        .toList();
  }

  /** Returns a model's words with each column's best power within known groups. */
  static Declarations within(
      ColumnModelFit plain,
      ColumnModelComparison comparison,
      List<ColumnEvidence> columns,
      double[][] members) {
    Powers powers = new Powers(comparison, plain, suited(plain, columns));
    return powers.words(powers.profile(plain, members, null));
  }

  /** Returns a fit with its powers estimated again, on the rows of other comparison. */
  static ColumnModelFit refine(ColumnModelFit fitted, ColumnModelComparison comparison) {
    List<String> names =
        fitted.inferred().names().stream()
            .filter(
                name ->
                    fitted.inferred().of(name).has(DeclarationKeyword.POWER)
                        && fitted.inferred().of(name).kind() == DeclarationKeyword.NUMBER)
            .toList();
    return names.isEmpty()
        ? fitted
        : new Powers(comparison, fitted, names).climb(ColumnModelComparison.refit(fitted, fitted));
  }

  /** On a scale of few values, a density after a power says little of the cells' probabilities. */
  private static boolean suits(ColumnEvidence column, ColumnDeclaration words) {
    boolean setApart =
        Arrays.stream(words.numbers(DeclarationKeyword.POINT)).anyMatch(it -> it == column.min())
            || Arrays.stream(Schema.missingCodes(words)).anyMatch(it -> it == column.min());
    return words.kind() == DeclarationKeyword.NUMBER
        && !words.has(DeclarationKeyword.FROM)
        && !column.values().isScale()
        && column.values().value(0) > 0
        && (column.min() > 0 || setApart);
  }

  /** Begins at the margins' own powers, and at the logarithm, which keeps proportions linear. */
  private Optional<ColumnModelFit> estimate() {
    double[][] undivided = {new double[plain.ids()]};
    Arrays.fill(undivided[0], 1);
    double[] marginal = profile(plain, undivided, null);
    ColumnModelFit climbed =
        Stream.of(marginal, new double[names.size()])
            .filter(powers -> Arrays.stream(powers).anyMatch(power -> power != 1))
            .flatMap(powers -> refit(powers, plain).stream())
            .map(this::climb)
            .min(Comparator.comparingDouble(ColumnModelFit::score))
            .orElse(plain);
    if (climbed.space().scope().extraParameters() == 0) {
      return Optional.empty();
    }
    ColumnModelFit found = ColumnModelComparison.search(climbed, plain);
    ColumnModelFit best = found;
    for (Shortlist.Entry leader : found.shortlist().leaders().stream().limit(CLIMBERS).toList()) {
      best = best.or(Optional.of(climb(found.with(new Shortlist(List.of(leader))))));
    }
    return Optional.of(
        best.score() < found.score() - WORTHWHILE
            ? found.or(Optional.of(ColumnModelComparison.search(best.narrowedTo(found), best)))
            : found);
  }

  private Declarations words(double[] powers) {
    Declarations inferred = plain.inferred().without(names, DeclarationKeyword.POWER);
    for (int k = 0; k < powers.length; k++) {
      double power = Math.rint(100 * powers[k]) / 100 + 0.0;
      inferred =
          power == 1
              ? inferred
              : inferred.with(
                  List.of(names.get(k)),
                  ColumnDeclaration.NONE.with(DeclarationKeyword.POWER, power));
    }
    return inferred;
  }

  private Optional<ColumnModelFit> refit(double[] powers, ColumnModelFit earlier) {
    return comparison
        .of(words(powers))
        .map(it -> ColumnModelComparison.refit(it, earlier))
        .filter(it -> Double.isFinite(it.score()));
  }

  /** Steps towards the conditional maxima, and halves a step that does not lower the score. */
  private ColumnModelFit climb(ColumnModelFit from) {
    ColumnModelFit current = from;
    for (int step = 0; step < MAX_STEPS && Double.isFinite(current.score()); step++) {
      ColumnModelFit before = current;
      Mixture fit = current.best().mixture();
      double[] powers = names.stream().mapToDouble(name -> power(before, name)).toArray();
      double[] next = profile(current, current.responsibilities(fit), fit);
      for (int halving = 0;
          halving < HALVINGS && current.score() >= before.score() && !Arrays.equals(next, powers);
          halving++) {
        current = current.or(refit(next, current));
        Arrays.setAll(next, k -> (next[k] + powers[k]) / 2);
      }
      if (current.score() > before.score() - WORTHWHILE) {
        break;
      }
    }
    return current;
  }

  private static double power(ColumnModelFit model, String name) {
    ColumnDeclaration words = model.inferred().of(name);
    return words.has(DeclarationKeyword.POWER) ? words.number(DeclarationKeyword.POWER) : 1;
  }

  /** Returns each column's best power, given the responsibilities and any fit's other columns. */
  private double[] profile(
      ColumnModelFit current, double[][] responsibilities, @Nullable Mixture fit) {
    double[][] numbers = current.numbers();
    double[] weights = current.weights();
    double[][] masses =
        Stream.of(responsibilities)
            .map(
                own ->
                    IntStream.range(0, own.length).mapToDouble(i -> own[i] * weights[i]).toArray())
            .toArray(double[][]::new);
    double[][][] predictions =
        fit == null
            ? Collections.nCopies(numbers.length, new double[masses.length][weights.length])
                .toArray(double[][][]::new)
            : predictions(
                NormalBased.of(fit.factor(current.space().family().scaledFactor())),
                numbers,
                masses);
    double penalty = Math.log(Vectors.sum(weights)) / 2;
    double[] powers = new double[names.size()];
    current
        .rows()
        .forEach(
            powers.length,
            k -> {
              int j = current.schema().numericNames().indexOf(names.get(k));
              double[] values =
                  Arrays.stream(numbers[j]).map(current.schema().unscaling(j)).toArray();
              powers[k] = new PowerProfile(values, masses, predictions[j]).maximum(penalty);
            });
    return powers;
  }

  /**
   * Returns E[y_j | the other columns] − μ_j = z_j − (Σ⁻¹z)_j / (Σ⁻¹)_jj as [j][component][row].
   */
  private static double[][][] predictions(
      NormalFactor normal, double[][] numbers, double[][] masses) {
    int dimension = normal.dimension();
    double[][][] predictions = new double[dimension][masses.length][masses[0].length];
    for (int g = 0; g < masses.length; g++) {
      int component = g;
      double[] mean = normal.mean(g);
      double[] precisions =
          IntStream.range(0, dimension).mapToDouble(j -> normal.precision(component, j)).toArray();
      for (int i = 0; i < masses[g].length; i++) {
        if (masses[g][i] > 0) {
          int row = i;
          double[] deviations =
              IntStream.range(0, dimension)
                  .mapToDouble(j -> Double.isNaN(numbers[j][row]) ? 0 : numbers[j][row] - mean[j])
                  .toArray();
          double[] scores = normal.precisionTimes(g, deviations);
          for (int j = 0; j < dimension; j++) {
            double prediction = deviations[j] - scores[j] / precisions[j];
            // Without correlation, only rounding error is left.
            predictions[j][g][i] =
                Math.abs(prediction) > 1e-12 * Math.abs(deviations[j]) ? prediction : 0;
          }
        }
      }
    }
    return predictions;
  }
}
