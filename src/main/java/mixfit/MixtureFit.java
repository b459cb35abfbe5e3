package mixfit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import mixfit.data.KeyedRandom;
import mixfit.data.Progress;
import mixfit.discriminant.Discriminant;
import mixfit.discriminant.Labels;
import mixfit.document.Classes;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.document.SectionType;
import mixfit.engine.Engine;
import mixfit.host.Applications;
import mixfit.math.Vectors;
import mixfit.registration.RegistrationEngine;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Table;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * A fitted mixture. It is immutable and safe to share among threads.
 *
 * <pre>{@code
 * MixtureFit fit = MixtureFit.of(rows, Settings.of(Family.GAUSSIAN).with(Options.CLUSTERS, 2));
 * double[] memberships = fit.memberships(rows[0]);
 * }</pre>
 *
 * <p>NaN is a missing cell, and is integrated out. Bad input raises {@link BadInputException},
 * whose message calls the columns x1, x2 and so on, and counts rows from 1.
 *
 * <p>A row to score has one value for each of {@link #columns()}. A fit that set columns aside also
 * takes rows as wide as those it was fitted to. A row is scored without any cells that are {@link
 * #leftOut}.
 */
public final class MixtureFit {
  private final ModelDocument document;

  private final RowScorer rows;
  private final @Nullable Classes classes;

  private MixtureFit(ModelDocument document) {
    this.document = document;
    classes = document.section(SectionType.CLASSES);

    this.rows = new RowScorer(Applications.scorer(document), document);
  }

  /**
   * Fits a mixture. The arrays are neither changed nor kept. Interrupting the calling thread ends
   * the fit with a {@link java.util.concurrent.CancellationException}.
   *
   * @param rows one array a row, all of one length
   */
  public static MixtureFit of(double[][] rows, Settings settings) {
    return fit(rows, null, settings);
  }

  /** Fits a mixture to weighted rows: a row of weight w counts as w rows. */
  public static MixtureFit of(double[][] rows, double[] weights, Settings settings) {
    return fit(rows, weights, settings);
  }

  /**
   * Fits a classifier: one mixture with one or more components for each class. Its {@link
   * #clusters} are the {@link #classes}, so {@link #memberships} gives their probabilities.
   *
   * @param labels each row's class, or null where it is unknown; such rows take part too
   * @param settings of the family {@link Family#AUTO}; its number of clusters is that of each
   *     class's components
   */
  public static MixtureFit ofLabelled(
      double[][] rows, List<? extends @Nullable String> labels, Settings settings) {
    return classifier(rows, null, labels, settings);
  }

  /** Fits a classifier to weighted rows. */
  public static MixtureFit ofLabelled(
      double[][] rows,
      double[] weights,
      List<? extends @Nullable String> labels,
      Settings settings) {
    return classifier(rows, weights, labels, settings);
  }

  /**
   * Finds the map that lays centres over rows, with no known pairs. The components are the centres
   * after the map, in their own order.
   *
   * @param settings options of the family {@link Family#REGISTRATION}
   */
  public static MixtureFit register(double[][] rows, double[][] centres, Settings settings) {
    requireNoHostFiles(settings);
    if (settings.family() != Family.REGISTRATION || settings.find(Options.CENTRES).isPresent()) {
      throw new BadInputException(
          "Start from Settings.of(REGISTRATION), and leave out the option centres, which is for"
              + " Weka and ELKI.");
    }
    return new MixtureFit(
        RegistrationEngine.fit(
            ArrayTable.of(rows), ArrayTable.of(centres), settings, Progress.NONE));
  }

  /** Reads a model that {@link #save}, or the option json in Weka or ELKI, wrote. */
  public static MixtureFit load(Path file) {
    return new MixtureFit(ModelJson.read(file));
  }

  /** Reads a model from the text that {@link #toJson} returns. */
  public static MixtureFit fromJson(String json) {
    return new MixtureFit(ModelJson.read(json, "the JSON text"));
  }

  /** Writes the model as JSON, whole or not at all. */
  public void save(Path file) {
    OutputFile.checked(file).write(toJson());
  }

  /** Returns the model, the candidates and the trace as JSON, at full precision. */
  public String toJson() {
    return ModelJson.write(document);
  }

  /** Returns the kind of mixture. */
  public Family family() {
    return document.kind();
  }

  /**
   * Returns the covariance model that was fitted; empty for exponentials, and if the JSON names
   * none.
   */
  public Optional<Covariance> covariance() {
    return document.covarianceModel();
  }

  /**
   * Returns the columns that the model describes, in the order of its means. Those that were set
   * aside are absent. Nominal columns of a model from Weka come last; their values are indices of
   * the levels in its JSON. A column of numbers that is declared nominal keeps its numbers, and has
   * no mean.
   */
  public List<String> columns() {
    return rows.names();
  }

  /**
   * Returns the components, by falling weight; a classifier's, by class first. The noise is not
   * among them.
   */
  public List<Component> components() {
    int[] order = rows.order(document.dimension());
    return document.components().stream().map(it -> new Component(it, order)).toList();
  }

  /**
   * Returns each cluster's components, by their places in {@link #components}. A cluster has
   * several only where components were joined. Any noise is one more cluster, after these.
   */
  public List<List<Integer>> clusters() {
    return document.clusterMap().members(document.components().size()).stream()
        .map(List::copyOf)
        .toList();
  }

  /** Returns the weight of the uniform component, if there is one. */
  public OptionalDouble noiseWeight() {
    ModelDocument.Noise noise = document.noise();
    return noise == null ? OptionalDouble.empty() : OptionalDouble.of(noise.weight());
  }

  /** Returns a registration's map; empty for the other families. */
  public Optional<PointMap> map() {
    return Optional.ofNullable(document.transform()).map(PointMap::new);
  }

  /** Returns ln f(row), where f is the sum over clusters of weight times density. */
  public double logDensity(double[] row) {
    return rows.match(row).logDensity();
  }

  /**
   * Returns a classifier's class for each cluster, in alphabetical order; none for a clustering.
   */
  public List<String> classes() {
    return classes == null ? List.of() : List.copyOf(classes.levels());
  }

  /**
   * Returns the probability of each cluster given the row, then that of the noise if any. A
   * classifier's are calibrated on held-out rows.
   */
  public double[] memberships(double[] row) {
    return classes == null
        ? Scorer.memberships(rows.logJoint(row))
        : rows.classProbabilities(row, classes);
  }

  /**
   * Returns the probability that a row from the bulk of the mixture has no higher density than this
   * one. About 1% of ordinary rows fall below 0.01. The bulk leaves out the noise and any tiny far
   * component.
   */
  public double typicality(double[] row) {
    return rows.typicality(row);
  }

  /**
   * Returns a copy of a row in which each missing cell has its mean given the others, or its
   * likeliest level. Columns that were set aside stay as they are.
   */
  public double[] conditionalMean(double[] row) {
    return rows.filled(row, null);
  }

  /** Returns a copy with a joint draw of the missing cells. Give each row a seed of its own. */
  public double[] conditionalSample(double[] row, long seed) {
    return rows.filled(row, KeyedRandom.stream(seed, 0, 0));
  }

  /**
   * Returns the columns in which a row has a cell that the model cannot use, such as a negative
   * value under a power or a level that the fit never saw. Every score takes those for missing.
   */
  public List<String> leftOut(double[] row) {
    return rows.leftOut(row);
  }

  /** Returns the index of the row's largest membership. */
  public int cluster(double[] row) {
    return classes == null ? rows.match(row).cluster() : Vectors.indexOfLargest(memberships(row));
  }

  /** Draws rows over {@link #columns()}. The same seed gives the same rows. */
  public double[][] sample(int count, long seed) {
    if (count < 0) {
      throw new BadInputException(
          "The number of rows to draw must be 0 or more, not " + count + ".");
    }
    return rows.sample(count, seed);
  }

  /** Returns the log-likelihood of the training rows, in their own units and with no prior term. */
  public double logLikelihood() {
    return summary().logLikelihood();
  }

  /** Returns the number of free parameters. */
  public long parameters() {
    return summary().parameters();
  }

  /** Returns a criterion; lower is better. NEC is infinite if one component fits as well. */
  public double criterion(Criterion criterion) {
    double value = summary().value(criterion);
    return criterion == Criterion.NEC && Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  /** Returns whether the winning run met its stopping rule. */
  public boolean converged() {
    return summary().converged();
  }

  /**
   * Returns what an analyst should act on, such as columns set aside or a run that was cut short.
   */
  public List<String> warnings() {
    return List.copyOf(document.warnings());
  }

  @Override
  public String toString() {
    return "MixtureFit["
        + family()
        + covariance().map(model -> " " + model).orElse("")
        + ", "
        + document.components().size()
        + " components]";
  }

  private static void requireNoHostFiles(Settings settings) {
    if (settings.find(Options.ASSIGNMENTS).isPresent()) {
      throw new BadInputException(
          "The option assignments is for Weka and ELKI: leave it out, and ask the fit for each"
              + " row's cluster and probabilities.");
    }
    if (settings.find(Options.JSON).or(() -> settings.find(Options.REPORT)).isPresent()) {
      throw new BadInputException(
          "The options json and report are for Weka and ELKI: leave them out, and call save on the"
              + " fit.");
    }
  }

  private static MixtureFit fit(double[][] rows, double @Nullable [] weights, Settings settings) {
    requireNoHostFiles(settings);
    if (settings.family() == Family.REGISTRATION) {
      throw new BadInputException(
          "A registration needs centres as well as rows: call MixtureFit.register.");
    }
    Table table = ArrayTable.of(ArrayTable.of(rows).columns(), rows, weights);
    return new MixtureFit(Engine.fit(table, settings, Progress.NONE));
  }

  private static MixtureFit classifier(
      double[][] rows,
      double @Nullable [] weights,
      List<? extends @Nullable String> labels,
      Settings settings) {
    if (labels.size() != rows.length) {
      throw Words.refusal(
          "There are %d labels for %d rows: give one for each row, and null where it is unknown.",
          labels.size(), rows.length);
    }
    Table table = ArrayTable.of(ArrayTable.of(rows).columns(), rows, weights);
    return new MixtureFit(
        Discriminant.fit(table, Labels.of("class", labels), settings, Progress.NONE));
  }

  private FitSummary summary() {
    FitSummary fit = document.fit();
    if (fit == null) {
      throw new IllegalStateException(
          "This model was loaded from JSON that has no \"fit\" figures.");
    }
    return fit;
  }

  /** One component of a fit. Arrays are returned as copies. */
  public static final class Component {
    private final mixfit.document.Component values;

    private final int[] order;

    private Component(mixfit.document.Component values, int[] order) {
      this.values = values;
      this.order = order;
    }

    /** Returns its mixing proportion. */
    public double weight() {
      return values.weight();
    }

    /** Returns its mean in each numeric column; in one with a declared power, on that scale. */
    public double[] mean() {
      double[] mean = values.mean();
      return Arrays.stream(order).mapToDouble(j -> mean[j]).toArray();
    }

    /** Returns its covariance. An exponential's is diagonal, and holds the squared means. */
    public double[][] covariance() {
      return Arrays.stream(order)
          .mapToObj(i -> Arrays.stream(order).mapToDouble(j -> values.covariance(i, j)).toArray())
          .toArray(double[][]::new);
    }

    @Override
    public String toString() {
      return "Component[weight " + weight() + ", mean " + Arrays.toString(mean()) + "]";
    }
  }
}
