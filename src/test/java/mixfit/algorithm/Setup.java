package mixfit.algorithm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.document.Component;
import mixfit.document.ModelJson;
import mixfit.family.exponential.ExponentialFactor;
import mixfit.family.exponential.ExponentialFamily;
import mixfit.family.gaussian.CovarianceMatrix;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.GaussianFamily;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.Categories;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.EStep;
import mixfit.mixture.Factor;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.NoNumbers;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Sample;
import mixfit.mixture.SufficientStatistics;
import mixfit.mixture.UniformNoise;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.start.StartBuilder;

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
    for (int g = 0; g < mixture.size(); g++) {
      Arrays.stream(mixture.factor().mean(g)).forEach(flat);
      if (mixture.factor() instanceof GaussianFactor gaussians) {
        Arrays.stream(gaussians.covariance(g).entries()).forEach(flat);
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
    Factor components =
        parts.get(0).hasCovariance()
            ? new GaussianFactor(
                means, parts.stream().map(Setup::covariance).toArray(CovarianceMatrix[]::new))
            : new ExponentialFactor(means);
    double[] weights = parts.stream().mapToDouble(Component::weight).toArray();
    return new Mixture(weights, components, Categories.none(weights.length), null);
  }

  private static CovarianceMatrix covariance(Component part) {
    double[] entries = Arrays.stream(part.covariance()).flatMapToDouble(Arrays::stream).toArray();
    return CovarianceMatrix.full(entries, part.mean().length);
  }

  public Setup with(Regularisation other) {
    return new Setup(rows, covariance, other, equal);
  }

  public Setup withEqualWeights(boolean flag) {
    return new Setup(rows, covariance, prior, flag);
  }

  /** Returns the family. */
  public ComponentFamily distribution() {
    if (rows.summary().dimension() == 0) {
      return new NoNumbers();
    }
    return covariance == Covariance.AUTO
        ? new ExponentialFamily(rows.summary())
        : new GaussianFamily(rows, true);
  }

  public MixtureModel model(int clusters) {
    return new MixtureModel(
        distribution().model(covariance, prior, clusters), equal, rows.summary());
  }

  /** Returns identical clusters that each cover all the rows. */
  public Mixture twins(int clusters, boolean noise) {
    UniformNoise box = noise ? UniformNoise.over(rows.summary()) : null;
    return StartBuilder.marginal(rows.summary(), distribution(), box, clusters);
  }

  /** Returns a crude start outside the model, in which row i leans to cluster i mod G. */
  public Mixture seed(int clusters, boolean noise) {
    AssignmentRule leaning =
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
    SufficientStatistics statistics = EStep.run(rows, twins, leaning, model.factor().moments());
    return new Mixture(
        model.weights(statistics),
        distribution().seed(statistics),
        model.categories(statistics),
        twins.noise());
  }

  /** Runs under options as the command line spells them. */
  public Run run(Mixture start, String options) {
    Settings settings = Settings.parse(Family.GAUSSIAN, List.of(options.split(" ")));
    RunSettings runSettings =
        new RunSettings(settings, new double[rows.summary().dimension()], Progress.NONE);
    return Algorithms.run(rows, model(start.size()), start, runSettings);
  }
}
