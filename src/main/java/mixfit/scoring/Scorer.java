package mixfit.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mixfit.data.BlockPacker;
import mixfit.data.DeclarationKeyword;
import mixfit.data.KeyedRandom;
import mixfit.document.ModelDocument;
import mixfit.family.noise.UniformNoise;
import mixfit.math.Vectors;
import mixfit.mixture.ClusterMap;
import mixfit.mixture.Mixture;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.LeftOutCell;
import mixfit.table.RowDecoder;
import mixfit.table.RowEncoder;
import mixfit.table.Schema;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;

/** Scores rows by a saved model. Immutable, so threads may share it. */
public final class Scorer {
  private final Schema schema;
  private final Declarations declared;
  private final Mixture mixture;
  private final @Nullable Index index;

  /** Matches a complete row with no nominal cell faster than by visiting every component. */
  public interface Index {
    /** Returns the match of finite numbers; a log-density that is not finite declines. */
    Match match(double[] numbers);
  }

  /** A row's likeliest cluster, the first of equals, and the mixture's log-density there. */
  public record Match(int cluster, double logDensity) {}

  private Scorer(Schema schema, Declarations declared, Mixture mixture, @Nullable Index index) {
    this.schema = schema;
    this.declared = declared;
    this.mixture = mixture;
    this.index = index;
  }

  public static Scorer of(ModelDocument document) {
    Schema schema = document.schema();
    UniformNoise box = MixtureCodec.box(document, schema.origin(), schema.levelCounts());
    if (document.noise() != null && box == null) {
      throw new BadInputException(
          "The model has noise but no box for it: add lower and upper to its noise, or use the"
              + " model as a start, which takes the box from the data.");
    }
    return new Scorer(
        schema,
        document.declarations(),
        MixtureCodec.read(document, schema.origin(), schema.levelCounts(), box, "the model"),
        null);
  }

  /** Takes a mixture of the rows that a schema packs. */
  public static Scorer of(Schema schema, Mixture mixture) {
    return new Scorer(schema, Declarations.NONE, mixture, null);
  }

  public Scorer withIndex(Index faster) {
    return new Scorer(schema, declared, mixture, faster);
  }

  /** Returns the model, with no shift; a column that has a power is on that scale. */
  public Mixture mixture() {
    return mixture;
  }

  /** Returns the scorer of some components alone, without any noise. */
  Scorer only(int[] components) {
    Mixture chosen = mixture.withClusterMap(ClusterMap.IDENTITY).select(components);
    double[] weights = Vectors.normalised(Arrays.copyOf(chosen.weights(), components.length));
    return new Scorer(schema, declared, chosen.withNoise(weights, null), null);
  }

  /** Returns a source of encoders for a table's rows. */
  Supplier<RowEncoder> encoders(List<Column> columns) {
    return schema.bindPartly(columns, declared);
  }

  /** Returns ln f of rows over {@link #columns}, in no order, with some of their cells missing. */
  double[] logDensities(double[][] rows, BitSet missing) {
    RowEncoder encoder = schema.bind(columns()).get();
    BlockPacker packer = encoder.packer();
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i].clone();
      missing.stream().forEach(j -> row[j] = Double.NaN);
      encoder.encode(row, 0);
      encoder.pack(packer, 1, i);
    }
    return packer.finish().stream()
        .flatMapToDouble(block -> Arrays.stream(mixture.on(block).logDensities()))
        .toArray();
  }

  /** Returns the number of clusters, plus one for any noise, which comes last. */
  public int clusters() {
    return logWeights().length;
  }

  /**
   * Returns the columns that a row needs: the numeric ones, the nominal ones, then any that say
   * where a value is censored. Unnamed ones are x1, x2 and so on.
   */
  public List<Column> columns() {
    List<Column> numbers =
        schema.numericNames().isEmpty()
            ? ArrayTable.numbered(mixture.dimension())
            : schema.numericNames().stream().map(Column::numeric).toList();
    return Stream.of(
            numbers.stream(),
            schema.ownNominalColumns().stream(),
            indicators().map(Column::numeric))
        .flatMap(part -> part)
        .toList();
  }

  private Stream<String> indicators() {
    return schema.recorded().stream()
        .flatMap(it -> it.declaration().texts(DeclarationKeyword.CENSORED_BY).stream())
        .distinct();
  }

  /** Returns the logarithm of each cluster's weight. */
  public double[] logWeights() {
    return mixture.clusterMap().combine(mixture.logWeights().clone());
  }

  /**
   * Finds the model's columns among a table's.
   *
   * @throws BadInputException if it has none of them
   */
  public Bound bind(List<Column> columns) {
    return new Bound(encoders(columns));
  }

  /** Returns the probability of each cluster, given a row's {@link Bound#logJoint}. */
  public static double[] memberships(double[] logJoint) {
    double largest = logJoint[Vectors.indexOfLargest(logJoint)];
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

  /**
   * Draws rows over {@link #columns}, as they would be recorded. No value is censored by its row.
   */
  public double[][] sample(int count, long seed) {
    UniformRandomProvider random = KeyedRandom.stream(seed, 0, 0);
    RowDecoder decoder = new RowDecoder(schema);
    int width = columns().size();
    return GuideTableDiscreteSampler.of(random, mixture.weights())
        .samples(count)
        .mapToObj(component -> Arrays.copyOf(decoder.draw(mixture, component, random), width))
        .toArray(double[][]::new);
  }

  /** The model, matched to one table's columns. A cell that it cannot use counts as missing. */
  public final class Bound {
    private final Supplier<RowEncoder> encoders;

    /** An encoder that no thread is using. */
    private final AtomicReference<@Nullable RowEncoder> idle = new AtomicReference<>();

    private Bound(Supplier<RowEncoder> encoders) {
      this.encoders = encoders;
      idle.set(encoders.get());
    }

    private <T> T encoded(double[] row, Function<RowEncoder, T> work) {
      return encoded(row, cell -> {}, work);
    }

    private <T> T encoded(
        double[] row, Consumer<LeftOutCell> leftOut, Function<RowEncoder, T> work) {
      RowEncoder encoder = Objects.requireNonNullElseGet(idle.getAndSet(null), encoders);
      encoder.encodeUsable(row).forEach(leftOut);
      T result = work.apply(encoder);
      idle.set(encoder);
      return result;
    }

    /** Returns the cells of a row that the model cannot use. */
    public List<LeftOutCell> leftOut(double[] row) {
      List<LeftOutCell> cells = new ArrayList<>();
      return encoded(row, cells::add, encoder -> cells);
    }

    /** Returns a row's numeric cells on the model's scale; NaN if missing or at a point mass. */
    public double[] numbers(double[] row) {
      return encoded(row, encoder -> encoder.numbers().clone());
    }

    /** Returns a row's nominal cells as indices of the model's levels; -1 if missing. */
    public int[] levels(double[] row) {
      return encoded(row, encoder -> encoder.levels().clone());
    }

    /** Returns ln(weight x density) of a row, in the table's coding, for each cluster. */
    public double[] logJoint(double[] row) {
      return logJoint(row, cell -> {});
    }

    /** Does the same, and reports each cell that is left out. */
    public double[] logJoint(double[] row, Consumer<LeftOutCell> leftOut) {
      double[] joints =
          mixture
              .clusterMap()
              .combine(encoded(row, leftOut, encoder -> encoder.logJoints(mixture)));
      // A row so far out that its distance overflows is still as unlikely as can be.
      Arrays.setAll(joints, g -> joints[g] > -Double.MAX_VALUE ? joints[g] : -Double.MAX_VALUE);
      return joints;
    }

    /**
     * Returns a copy of a row with its missing cells filled, in the model's columns.
     *
     * @param random draws them; without it they get their conditional mean or likeliest level
     * @param leftOut hears of each cell that the model cannot use, which stays as it is
     */
    public double[] filled(
        double[] row, @Nullable UniformRandomProvider random, Consumer<LeftOutCell> leftOut) {
      return encoded(
          row,
          leftOut,
          encoder -> {
            Imputation imputation = new Imputation(schema, mixture, encoder, row);
            return random == null ? imputation.means() : imputation.draw(random);
          });
    }

    /** Matches a row, through the index if there is one. */
    public Match match(double[] row) {
      return match(row, cell -> {});
    }

    /** Does the same, and reports each cell that is left out. */
    public Match match(double[] row, Consumer<LeftOutCell> leftOut) {
      if (index != null) {
        double[] numbers = numbers(row);
        Match near = Double.isFinite(Vectors.sum(numbers)) ? index.match(numbers) : null;
        if (near != null && Double.isFinite(near.logDensity())) {
          return near;
        }
      }
      double[] joints = logJoint(row, leftOut);
      return new Match(Vectors.indexOfLargest(joints), logDensity(joints));
    }
  }
}
