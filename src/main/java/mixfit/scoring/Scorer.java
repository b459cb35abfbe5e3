package mixfit.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.data.KeyedRandom;
import mixfit.document.ModelDocument;
import mixfit.family.exponential.ExponentialFactor;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import mixfit.mixture.UniformNoise;
import mixfit.registration.model.NearbyCentres;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Binding;
import mixfit.table.Column;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;

/** Scores rows by a saved model. Immutable, so threads may share it. */
public final class Scorer {
  /** A registration with more centres than this is scored through their index. */
  private static final int MAX_UNINDEXED = 100;

  private final List<String> numeric;
  private final List<Column> nominal;
  private final Mixture mixture;
  private final @Nullable NearbyCentres nearby;

  private Scorer(ModelDocument document) {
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
    boolean indexed =
        document.family().equals(ModelDocument.REGISTRATION)
            && nominal.isEmpty()
            && mixture.size() > MAX_UNINDEXED;
    nearby = indexed ? new NearbyCentres(mixture) : null;
  }

  public static Scorer of(ModelDocument document) {
    return new Scorer(document);
  }

  /** Returns the number of components, plus one for any noise, which comes last. */
  public int clusters() {
    return mixture.componentCount();
  }

  /** Returns the model's own columns, the nominal ones last. Unnamed ones are x1, x2 and so on. */
  public List<Column> columns() {
    List<Column> numbers =
        numeric.isEmpty()
            ? ArrayTable.numbered(mixture.factor().dimension())
            : numeric.stream().map(Column::numeric).toList();
    return Stream.concat(numbers.stream(), nominal.stream()).toList();
  }

  public double[] logWeights() {
    return mixture.logWeights().clone();
  }

  /** Finds the model's columns among a table's, or throws {@link BadInputException}. */
  public Bound bind(List<Column> columns) {
    Binding binding = Binding.of(numeric, nominal, columns);
    if (binding.dimension() != mixture.factor().dimension()) {
      throw new BadInputException(
          "The model has means of length "
              + mixture.factor().dimension()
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
    double largest = largest(logJoint);
    double sum = 0;
    for (double term : logJoint) {
      sum += largest == term ? 1 : Math.exp(term - largest);
    }
    return largest + Math.log(sum);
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
        .mapToObj(part -> draw(part, random))
        .toArray(double[][]::new);
  }

  private double[] draw(int part, UniformRandomProvider random) {
    int dimension = mixture.factor().dimension();
    double[] row = new double[dimension + nominal.size()];
    UniformNoise noise = part == mixture.size() ? mixture.noise() : null;
    if (noise == null) {
      System.arraycopy(mixture.factor().sample(part, random), 0, row, 0, dimension);
    }
    for (int j = 0; noise != null && j < dimension; j++) {
      row[j] = noise.lower()[j] + random.nextDouble() * (noise.upper()[j] - noise.lower()[j]);
    }
    for (int j = 0; j < nominal.size(); j++) {
      row[dimension + j] =
          noise != null
              ? random.nextInt(nominal.get(j).levels().size())
              : GuideTableDiscreteSampler.of(random, mixture.categories().probabilities(part, j))
                  .sample();
    }
    return row;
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
     * @throws BadInputException if a number is infinite, or negative under an exponential model
     */
    public double[] logJoint(double[] row) {
      double[] numbers = new double[binding.dimension()];
      int[] levels = new int[nominal.size()];
      binding.encode(row, numbers, levels);
      if (mixture.factor() instanceof ExponentialFactor) {
        requireNotNegative(numbers);
      }
      double[] terms = mixture.logJoints(numbers, levels);
      // A row so far out that its distance overflows is still as unlikely as can be.
      Arrays.setAll(terms, g -> terms[g] > -Double.MAX_VALUE ? terms[g] : -Double.MAX_VALUE);
      return terms;
    }

    /** Matches a row, at a cost that hardly grows with a registration's number of centres. */
    public Match match(double[] row) {
      if (nearby != null) {
        double[] numbers = new double[binding.dimension()];
        binding.encode(row, numbers, new int[0]);
        if (Double.isFinite(Vectors.sum(numbers))) {
          NearbyCentres.Matches near = nearby.matches().of(numbers);
          if (Double.isFinite(near.logDensity())) {
            return new Match(near.likeliest(), near.logDensity());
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

    private void requireNotNegative(double[] numbers) {
      for (int j = 0; j < numbers.length; j++) {
        if (numbers[j] < 0) {
          String column = j < numeric.size() ? "'" + numeric.get(j) + "'" : String.valueOf(j + 1);
          throw new BadInputException(
              "Column "
                  + column
                  + " holds the negative value "
                  + numbers[j]
                  + ", which an exponential model cannot score: correct it or mark it as missing.");
        }
      }
    }
  }
}
