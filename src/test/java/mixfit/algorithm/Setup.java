package mixfit.algorithm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.document.Component;
import mixfit.document.ModelJson;
import mixfit.family.Categories;
import mixfit.family.Components;
import mixfit.family.Distribution;
import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.NoNumbers;
import mixfit.family.Pass;
import mixfit.family.Regularisation;
import mixfit.family.Sample;
import mixfit.family.Sharing;
import mixfit.family.Statistics;
import mixfit.family.Uniform;
import mixfit.family.exponential.ExponentialDistribution;
import mixfit.family.exponential.Exponentials;
import mixfit.family.gaussian.GaussianDistribution;
import mixfit.family.gaussian.Gaussians;
import mixfit.family.gaussian.Spread;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.start.Seeder;

/** Data and a model to run algorithms on. The covariance AUTO stands for exponentials. */
public record Setup(Rows rows, Covariance covariance, Regularisation prior, boolean equal) {

  /** Returns maximum likelihood with free weights. */
  public static Setup of(Sample sample, Covariance covariance) {
    return new Setup(sample.rows(), covariance, Regularisation.NONE, false);
  }

  /** Returns the weights, then each cluster's means, covariance entries and probabilities. */
  public static double[] flat(Mixture mixture) {
    DoubleStream.Builder flat = DoubleStream.builder();
    Arrays.stream(mixture.weights()).forEach(flat);
    for (int g = 0; g < mixture.clusters(); g++) {
      Arrays.stream(mixture.components().mean(g)).forEach(flat);
      if (mixture.components() instanceof Gaussians gaussians) {
        Arrays.stream(gaussians.spread(g).entries()).forEach(flat);
      }
      for (int j = 0; j < mixture.categories().columns(); j++) {
        Arrays.stream(mixture.categories().probabilities(g, j)).forEach(flat);
      }
    }
    return flat.build().toArray();
  }

  /** Reads a start among the reference files. */
  public static Mixture start(String file) {
    List<Component> parts =
        ModelJson.read(Path.of("src/test/resources/reference", file + ".json")).components();
    double[][] means = parts.stream().map(Component::mean).toArray(double[][]::new);
    Components components =
        parts.get(0).hasCovariance()
            ? new Gaussians(means, parts.stream().map(Setup::spread).toArray(Spread[]::new))
            : new Exponentials(means);
    double[] weights = parts.stream().mapToDouble(Component::weight).toArray();
    return new Mixture(weights, components, Categories.none(weights.length), null);
  }

  private static Spread spread(Component part) {
    double[] entries = Arrays.stream(part.covariance()).flatMapToDouble(Arrays::stream).toArray();
    return Spread.full(entries, part.mean().length);
  }

  public Setup with(Regularisation other) {
    return new Setup(rows, covariance, other, equal);
  }

  public Setup withEqualWeights(boolean flag) {
    return new Setup(rows, covariance, prior, flag);
  }

  /** Returns the family. */
  public Distribution distribution() {
    if (rows.summary().width() == 0) {
      return new NoNumbers();
    }
    return covariance == Covariance.AUTO
        ? new ExponentialDistribution(rows.summary())
        : new GaussianDistribution(rows, true);
  }

  public MixtureModel model(int clusters) {
    return new MixtureModel(
        distribution().model(covariance, prior, clusters), equal, rows.summary());
  }

  /** Returns identical clusters that each cover all the rows. */
  public Mixture twins(int clusters, boolean noise) {
    Uniform box = noise ? Uniform.over(rows.summary()) : null;
    return Seeder.broad(rows.summary(), distribution(), box, clusters);
  }

  /** Returns a crude start outside the model, in which row i leans to cluster i mod G. */
  public Mixture seed(int clusters, boolean noise) {
    Sharing leaning =
        (block, shares, parts) -> {
          for (int g = 0; g < parts; g++) {
            for (int i = 0; i < block.rows(); i++) {
              shares[g][i] = 0.1 / parts + (block.id(i) % clusters == g ? 0.9 : 0);
            }
          }
          return 0;
        };
    MixtureModel model = withEqualWeights(false).model(clusters);
    Mixture twins = twins(clusters, noise);
    Statistics statistics = Pass.run(rows, twins, leaning, model.components().moments());
    return new Mixture(
        model.weights(statistics),
        distribution().seed(statistics),
        model.categories(statistics),
        twins.noise());
  }

  /** Runs under options as the command line spells them. */
  public Run run(Mixture start, String options) {
    Settings settings = Settings.parse(Family.GAUSSIAN, List.of(options.split(" ")));
    Plan plan = new Plan(settings, new double[rows.summary().width()], Progress.NONE);
    return Algorithms.run(rows, model(start.clusters()), start, plan);
  }
}
