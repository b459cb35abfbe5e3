package mixfit.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.data.KeyedRandom;
import mixfit.document.ModelDocument;
import mixfit.family.noise.UniformNoise;
import mixfit.math.Vectors;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Mixture;
import mixfit.mixture.Support;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Binding;
import mixfit.table.Column;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;

/** Scores rows by a saved model. Immutable, so threads may share it. */
public final class Scorer {

  private final List<String> numeric;
  private final List<Column> nominal;
  private final Mixture mixture;
  private final FamilyDefinition family;
  private final Support support;
  private final @Nullable Index index;

  /** Matches a complete row with no nominal cell faster than by visiting every component. */
  public interface Index {
    /** Returns the match of finite numbers; a log-density that is not finite declines. */
    Match match(double[] numbers);
  }

  private Scorer(Scorer plain, Index index) {
    numeric = plain.numeric;
    nominal = plain.nominal;
    mixture = plain.mixture;
    family = plain.family;
    support = plain.support;
    this.index = index;
  }

  private Scorer(ModelDocument document) {
    family = document.definition();
    support = family.rules().support();
    index = null;
    numeric = document.attributes();
    nominal = document.nominalColumns();
    double[] origin = new double[document.dimension()];
    int[] levelCounts = nominal.stream().mapToInt(column -> column.levels().size()).toArray();
    UniformNoise box = MixtureCodec.box(document, origin, levelCounts);
    if (document.noise() != null && box == null) {
      throw new BadInputException(
          "The model has noise but no box for it: add lower and upper to its noise, or use the"
              + " model as a start, which takes the box from the data.");
    }
    mixture = MixtureCodec.read(document, origin, levelCounts, box, "the model");
  }

  public static Scorer of(ModelDocument document) {
    return new Scorer(document);
  }

  public Scorer withIndex(Index faster) {
    return new Scorer(this, faster);
  }

  /** Returns the model, in the data's own units. */
  public Mixture mixture() {
    return mixture;
  }

  /** Returns the number of clusters, plus one for any noise, which comes last. */
  public int clusters() {
    return mixture.clusterMap().combine(mixture.logWeights()).length;
  }

  /** Returns the model's own columns, the nominal ones last. Unnamed ones are x1, x2 and so on. */
  public List<Column> columns() {
    List<Column> numbers =
        numeric.isEmpty()
            ? ArrayTable.numbered(mixture.dimension())
            : numeric.stream().map(Column::numeric).toList();
    return Stream.concat(numbers.stream(), nominal.stream()).toList();
  }

  public double[] logWeights() {
    return mixture.clusterMap().combine(mixture.logWeights().clone());
  }

  /** Finds the model's columns among a table's, or throws {@link BadInputException}. */
  public Bound bind(List<Column> columns) {
    Binding binding = Binding.of(numeric, nominal, columns);
    if (binding.dimension() != mixture.dimension()) {
      throw new BadInputException(
          "The model has means of length "
              + mixture.dimension()
              + ", but the data have "
              + binding.dimension()
              + " numeric columns: use the data that the model was made for.");
    }
    return new Bound(binding);
  }

  /** Returns the probability of each cluster, given a row's {@link Bound#logJoint}. */
  public static double[] memberships(double[] logJoint) {
    double largest = largest(logJoint);
    double[] odds = new double[logJoint.length];
    for (int g = 0; g < odds.length; g++) {
      odds[g] = largest == logJoint[g] ? 1 : Math.exp(logJoint[g] - largest);
    }
    return Vectors.normalised(odds);
  }

  /** Returns the mixture's log-density, given a row's {@link Bound#logJoint}. */
  public static double logDensity(double[] logJoint) {
    return Vectors.logSumExp(logJoint);
  }

  private static double largest(double[] values) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      largest = value > largest ? value : largest;
    }
    return largest;
  }

  /** Draws rows: the numeric attributes, then the index of each nominal attribute's level. */
  public double[][] sample(int count, long seed) {
    UniformRandomProvider random = KeyedRandom.stream(seed, 0, 0);
    return GuideTableDiscreteSampler.of(random, mixture.weights())
        .samples(count)
        .mapToObj(component -> draw(component, random))
        .toArray(double[][]::new);
  }

  private double[] draw(int component, UniformRandomProvider random) {
    double[] numbers = new double[mixture.dimension()];
    int[] levels = new int[nominal.size()];
    mixture.sample(component, random, numbers, levels);
    return Vectors.concatenated(numbers, Arrays.stream(levels).asDoubleStream().toArray());
  }

  /** A row's likeliest cluster, the first of equals, and the mixture's log-density there. */
  public record Match(int cluster, double logDensity) {}

  /** The model, matched to one table's columns. */
  public final class Bound {
    private final Binding binding;

    private Bound(Binding binding) {
      this.binding = binding;
    }

    /**
     * Returns ln(weight x density) of a row, in the table's coding, for each cluster.
     *
     * @throws BadInputException if a number is infinite, or outside the family's support
     */
    public double[] logJoint(double[] row) {
      double[] numbers = new double[binding.dimension()];
      int[] levels = new int[nominal.size()];
      binding.encode(row, numbers, levels);
      requireSupport(numbers);
      double[] terms = mixture.clusterMap().combine(mixture.logJoints(numbers, levels));
      // A row so far out that its distance overflows is still as unlikely as can be.
      Arrays.setAll(terms, g -> terms[g] > -Double.MAX_VALUE ? terms[g] : -Double.MAX_VALUE);
      return terms;
    }

    /** Matches a row, through the index if there is one. */
    public Match match(double[] row) {
      if (index != null) {
        double[] numbers = new double[binding.dimension()];
        binding.encode(row, numbers, new int[0]);
        if (Double.isFinite(Vectors.sum(numbers))) {
          Match near = index.match(numbers);
          if (Double.isFinite(near.logDensity())) {
            return near;
          }
        }
      }
      double[] terms = logJoint(row);
      int best = 0;
      for (int g = 1; g < terms.length; g++) {
        best = terms[g] > terms[best] ? g : best;
      }
      return new Match(best, logDensity(terms));
    }

    private void requireSupport(double[] numbers) {
      for (int j = 0; j < numbers.length; j++) {
        if (support.excludes(numbers[j])) {
          String column = j < numeric.size() ? "'" + numeric.get(j) + "'" : String.valueOf(j + 1);
          throw new BadInputException(
              "Column "
                  + column
                  + " holds the negative value "
                  + numbers[j]
                  + ", which the "
                  + family.title()
                  + " model cannot score: correct it or mark it as missing.");
        }
      }
    }
  }
}
