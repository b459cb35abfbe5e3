package mixfit.report.plot;

import java.util.Arrays;
import java.util.List;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.RecordedColumn;
import mixfit.document.ModelDocument;
import mixfit.mixture.Mixture;
import mixfit.mixture.Support;
import mixfit.scoring.Scorer;
import mixfit.table.RowEncoder;
import mixfit.table.Schema;

/**
 * The fitted distribution of one numeric column as the plots show it: on the model's scale, before
 * any rounding or censoring, above any truncation, and away from any point mass.
 */
final class Margin {
  private final ColumnDeclaration declared;
  private final Mixture mixture;
  private final RowEncoder encoder;
  private final double[] row;
  private final int column;
  private final double least;
  private final boolean discrete;

  /** ln P(the value is at no point mass). */
  private final double logRest;

  Margin(ModelDocument model, Scorer scorer, int column) {
    this.column = column;
    Schema schema = model.schema();
    declared = schema.recorded().get(column).declaration();
    mixture = scorer.mixture().unrounded();
    List<RecordedColumn> exact =
        schema.recorded().stream()
            .map(it -> new RecordedColumn(exact(it.declaration()), 0))
            .toList();
    encoder = schema.with(exact, schema.origin()).bind(scorer.columns()).get();
    row = new double[scorer.columns().size()];
    Arrays.fill(row, Double.NaN);
    discrete = model.support(column) == Support.COUNTS;
    least = least(model, column);
    int[] levels = new int[model.nominal().size()];
    Arrays.fill(levels, -1);
    if (declared.has(DeclarationKeyword.POINT)) {
      levels[schema.pointColumn(column)] = 0;
    }
    logRest = Scorer.logDensity(mixture.logJoints(Arrays.copyOf(row, model.dimension()), levels));
  }

  /** Returns the declaration of the column's exact values on the model's scale. */
  private static ColumnDeclaration exact(ColumnDeclaration declared) {
    ColumnDeclaration kept =
        declared.only(word -> word.isKind() || word == DeclarationKeyword.POINT);
    return declared.has(DeclarationKeyword.FROM)
        ? kept.with(DeclarationKeyword.FROM, from(declared))
        : kept;
  }

  private static double from(ColumnDeclaration declared) {
    return declared.scaled(declared.number(DeclarationKeyword.FROM));
  }

  /** Returns the least value that a column's rows can have, on the model's scale. */
  static double least(ModelDocument model, int column) {
    ColumnDeclaration declared = model.declaration(column);
    double least = model.support(column).excludes(-1) ? 0 : Double.NEGATIVE_INFINITY;
    return declared.has(DeclarationKeyword.FROM) ? Math.max(least, from(declared)) : least;
  }

  /** Tells whether it has probabilities of whole numbers, in place of a density. */
  boolean isDiscrete() {
    return discrete;
  }

  boolean has(double x) {
    return x >= least && !(discrete && isPoint(x));
  }

  private boolean isPoint(double x) {
    return Arrays.stream(declared.numbers(DeclarationKeyword.POINT)).anyMatch(point -> point == x);
  }

  /**
   * Returns ln(weight × density) for each cluster. Every other column is missing, and so integrated
   * out.
   */
  double[] logJoint(double x) {
    row[column] = isPoint(x) ? Math.nextUp(x) : x;
    encoder.encode(row, 0);
    return Arrays.stream(mixture.clusterMap().combine(encoder.logJoints(mixture)))
        .map(joint -> joint - logRest)
        .toArray();
  }

  /**
   * Returns a sentence, after a space, for each way in which the plotted rows differ from the
   * curves.
   */
  static String remarks(ModelDocument model, int column) {
    ColumnDeclaration declared = model.declaration(column);
    String name = Style.label(model.attributeName(column));
    return (declared.has(DeclarationKeyword.POINT)
            ? " Values of "
                + name
                + " at "
                + String.join(" or ", declared.texts(DeclarationKeyword.POINT))
                + ", which have a point mass, are not drawn."
            : "")
        + (declared.isCensored()
            ? " Censored values of "
                + name
                + " stand at their limits; the curves are of the true values."
            : "");
  }
}
