package mixfit.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.ColumnGroup;
import mixfit.data.DeclarationKeyword;
import mixfit.data.KeyedRandom;
import mixfit.family.Families;
import mixfit.math.BoxCox;
import mixfit.math.TruncatedNormal;
import mixfit.math.Vectors;
import mixfit.mixture.ColumnScale;
import mixfit.mixture.Conditional;
import mixfit.mixture.Mixture;
import mixfit.mixture.Support;
import mixfit.table.RowEncoder;
import mixfit.table.Schema;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * The missing cells of one row, given its others. The noise says nothing of them, and takes no
 * part.
 */
final class Imputation {
  /** A mean over the middles of so many equally likely parts always exists. */
  private static final int NODES = 32;

  private static final int DRAWS = 1000;
  private static final double NEGLIGIBLE = 1e-12;

  private final Schema schema;
  private final Mixture mixture;
  private final RowEncoder encoder;
  private final double[] row;
  private final double[] observed;
  private final double[] memberships;

  /** Takes an encoder that has just encoded the row. */
  Imputation(Schema schema, Mixture mixture, RowEncoder encoder, double[] row) {
    this.schema = schema;
    this.mixture = mixture;
    this.encoder = encoder;
    this.row = row;
    observed = encoder.observed();
    memberships =
        Scorer.memberships(
            Arrays.stream(encoder.logJoints(mixture), 0, mixture.size())
                .map(it -> it > -Double.MAX_VALUE ? it : -Double.MAX_VALUE)
                .toArray());
  }

  private Conditional given(int component, int factor) {
    return mixture
        .factorAt(factor, observed, encoder.levels())
        .given(component, mixture.columns(factor).of(observed));
  }

  /** Returns the row with conditional means, and the likeliest levels. */
  double[] means() {
    double[] filled = row.clone();
    int[] likely =
        IntStream.range(0, memberships.length).filter(g -> memberships[g] > NEGLIGIBLE).toArray();
    double[] shares =
        Vectors.normalised(Arrays.stream(likely).mapToDouble(g -> memberships[g]).toArray());
    for (int k = 0; k < mixture.factorCount(); k++) {
      int factor = k;
      ColumnGroup group = mixture.columns(k);
      int[] absent = Arrays.stream(group.numeric()).filter(encoder::isAbsent).toArray();
      List<Conditional> given =
          absent.length == 0
              ? List.of()
              : Arrays.stream(likely).mapToObj(g -> given(g, factor)).toList();
      for (int j : absent) {
        ColumnScale scale = Families.scale(declared(j));
        // Point masses are averaged in only where values have an order.
        IntToDoubleFunction means =
            at -> {
              double mean = mean(given.get(at), factor, j);
              return scale.isOrdered() ? withPoints(likely[at], j, mean) : mean;
            };
        double mean = scale.mean(shares, means, at -> given.get(at).variance(group.indexOf(j)));
        encoder.binding().setNumber(filled, j, mean);
      }
    }
    for (int j = 0; j < schema.ownNominalColumns().size(); j++) {
      double[] chances = new double[schema.ownNominalColumns().get(j).levels().size()];
      for (int at = 0; at < likely.length && encoder.levels()[j] < 0; at++) {
        Vectors.addScaled(chances, shares[at], probabilities(likely[at], j));
      }
      encoder.binding().fillLevel(filled, j, Vectors.indexOfLargest(chances));
    }
    return filled;
  }

  private ColumnDeclaration declared(int column) {
    return schema.recorded().get(column).declaration();
  }

  private double[] probabilities(int component, int column) {
    return mixture.probabilities(component, column, observed, encoder.levels());
  }

  /** Returns the mean of what would be recorded, away from any point mass. */
  private double mean(Conditional given, int factor, int column) {
    ColumnGroup group = mixture.columns(factor);
    int own = group.indexOf(column);
    ColumnDeclaration words = declared(column);
    boolean real = schema.members().get(factor).definition().rules().support() == Support.REAL;
    if (Stream.of(
                DeclarationKeyword.POWER,
                DeclarationKeyword.FLOOR,
                DeclarationKeyword.CEILING,
                DeclarationKeyword.FROM)
            .noneMatch(words::has)
        && (real || !words.has(DeclarationKeyword.POINT))) {
      return given.mean(own) + schema.origin()[column];
    }
    UniformRandomProvider random = KeyedRandom.stream(1, column, 0);
    double[] drawn = new double[group.numeric().length];
    DoubleStream values =
        real
            ? nodes(given.mean(own), Math.sqrt(given.variance(own)), column)
            : IntStream.range(0, DRAWS)
                .mapToDouble(
                    i -> {
                      given.sample(random, drawn, new int[0]);
                      return drawn[own];
                    });
    // Where nearly all of a component lies below a truncation, the rest lies just above it.
    return values
        .map(y -> encoder.recorded(column, y, 0))
        .filter(Double::isFinite)
        .average()
        .orElse(words.number(DeclarationKeyword.FROM));
  }

  /** Returns the nodes of a normal, within the range of any power unless a limit lies before it. */
  private DoubleStream nodes(double mean, double deviation, int column) {
    ColumnDeclaration words = declared(column);
    BoxCox power = words.power().orElse(null);
    double sign = power == null || power.power() <= 0 ? 1 : -1;
    boolean open =
        power == null
            || power.power() == 0
            || (sign > 0
                ? words.has(DeclarationKeyword.CEILING)
                : words.has(DeclarationKeyword.FLOOR) || words.has(DeclarationKeyword.UNIT));
    double end =
        power == null || open
            ? Double.POSITIVE_INFINITY
            : sign * (power.bound() - schema.origin()[column] - mean) / deviation;
    return IntStream.range(0, NODES)
        .mapToDouble(
            k -> mean + sign * deviation * TruncatedNormal.quantileBelow(end, (k + 0.5) / NODES));
  }

  private double withPoints(int component, int column, double mean) {
    double[] points = declared(column).numbers(DeclarationKeyword.POINT);
    if (points.length == 0) {
      return mean;
    }
    double[] chances = probabilities(component, schema.pointColumn(column));
    return chances[0] * mean + Vectors.dot(points, Arrays.copyOfRange(chances, 1, chances.length));
  }

  /** Returns the row with one joint draw of its missing cells. */
  double[] draw(UniformRandomProvider random) {
    int component = GuideTableDiscreteSampler.of(random, memberships).sample();
    List<Conditional> given =
        IntStream.range(0, mixture.factorCount()).mapToObj(k -> given(component, k)).toList();
    double[] numbers = new double[observed.length];
    int[] levels = new int[encoder.levels().length];
    for (int tries = 0; tries < DRAWS; tries++) {
      for (int k = 0; k < given.size(); k++) {
        double[] own = new double[mixture.columns(k).numeric().length];
        int[] ownLevels = new int[mixture.columns(k).nominal().length];
        given.get(k).sample(random, own, ownLevels);
        mixture.columns(k).place(own, ownLevels, numbers, levels);
      }
      Arrays.setAll(
          numbers,
          j ->
              !encoder.isAbsent(j)
                  ? 0
                  : encoder.recorded(
                      j,
                      numbers[j],
                      declared(j).has(DeclarationKeyword.POINT)
                          ? levels[schema.pointColumn(j)]
                          : 0));
      if (Arrays.stream(numbers).allMatch(Double::isFinite)) {
        double[] filled = row.clone();
        IntStream.range(0, numbers.length)
            .filter(encoder::isAbsent)
            .forEach(j -> encoder.binding().setNumber(filled, j, numbers[j]));
        IntStream.range(0, schema.ownNominalColumns().size())
            .forEach(j -> encoder.binding().fillLevel(filled, j, levels[j]));
        return filled;
      }
    }
    return means();
  }
}
