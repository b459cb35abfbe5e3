package mixfit.algorithm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.family.Families;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.LowRankStructure;
import mixfit.family.noise.UniformNoise;
import mixfit.math.Vectors;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.EStep;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.NoiseComponent;
import mixfit.mixture.Parameter;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Sample;
import mixfit.mixture.Specification;
import mixfit.mixture.SufficientStatistics;
import mixfit.scoring.MixtureCodec;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Settings;

/** Data and a model to run algorithms on. The covariance AUTO stands for exponentials. */
public record Setup(Rows rows, Covariance covariance, Regularisation prior, boolean equal) {

  /** Returns maximum likelihood with free weights. */
  public static Setup of(Sample sample, Covariance covariance) {
    return new Setup(sample.rows(), covariance, Regularisation.NONE, false);
  }

  /** Returns the weights, then each component's means, covariance entries and probabilities. */
  public static double[] flat(Mixture mixture) {
    DoubleStream.Builder flat = DoubleStream.builder();
    Arrays.stream(mixture.weights()).forEach(flat);
    for (int g = 0; g < mixture.size(); g++) {
      for (int k = 0; k < mixture.factorCount(); k++) {
        addValues(mixture.factor(k).parameters(g), flat);
      }
    }
    return flat.build().toArray();
  }

  /** Adds every value of the parameters, row by row. */
  public static void addValues(List<Parameter> parameters, DoubleStream.Builder flat) {
    parameters.forEach(
        it -> Arrays.stream(it.rows()).flatMapToDouble(Arrays::stream).forEach(flat));
  }

  /** Returns the specification of a covariance model, or the exponentials' for AUTO. */
  public static Specification specification(Covariance model) {
    return switch (model) {
      case AUTO -> Families.EXPONENTIAL.specifications().get(0);
      case FACTOR_SHARED, FACTOR_FREE -> new LowRankStructure(model == Covariance.FACTOR_SHARED, 1);
      default -> CovarianceStructure.of(model);
    };
  }

  /** Reads a start among the reference files. */
  public static Mixture start(String file) {
    ModelDocument model = ModelJson.read(Path.of("src/test/resources/reference", file + ".json"));
    return MixtureCodec.read(model, new double[model.dimension()], new int[0], null, file);
  }

  public Setup with(Regularisation other) {
    return new Setup(rows, covariance, other, equal);
  }

  public Setup withEqualWeights(boolean flag) {
    return new Setup(rows, covariance, prior, flag);
  }

  /** Returns the family. */
  public ProductFamily family() {
    FamilyDefinition numeric =
        covariance == Covariance.AUTO ? Families.EXPONENTIAL : Families.GAUSSIAN;
    return new ProductFamily(
        rows,
        Families.members(numeric, rows.summary().dimension(), rows.summary().levelCounts().length),
        List.of(specification(covariance)));
  }

  public MixtureModel model(int clusters) {
    return family().model(specification(covariance), prior, clusters, equal);
  }

  /** Returns identical components that each cover all the rows. */
  public Mixture coincident(int clusters, boolean noise) {
    UniformNoise box = noise ? UniformNoise.over(rows.summary()) : null;
    return family().marginal(clusters, box);
  }

  /** Returns a crude start outside the model, in which row i leans to component i mod G. */
  public Mixture roughStart(int clusters, boolean noise) {
    return roughStart(family(), rows, clusters, coincident(clusters, noise).noise());
  }

  /** Returns that start for any families. */
  public static Mixture roughStart(
      ProductFamily family, Dataset rows, int clusters, NoiseComponent noise) {
    AssignmentRule rule =
        (block, responsibilities, componentCount) -> {
          for (int g = 0; g < componentCount; g++) {
            for (int i = 0; i < block.rows(); i++) {
              responsibilities[g][i] =
                  0.1 / componentCount + (block.id(i) % clusters == g ? 0.9 : 0);
            }
          }
          return 0;
        };
    SufficientStatistics statistics =
        EStep.run(rows, family.marginal(clusters, noise), rule, family.startStatistics());
    return family.start(Vectors.normalised(statistics.counts()), statistics);
  }

  /** Runs under options as the command line spells them. */
  public Run run(Mixture start, String options) {
    Settings settings = Settings.parse(Family.GAUSSIAN, List.of(options.split(" ")));
    RunSettings runSettings =
        new RunSettings(settings, new double[rows.summary().dimension()], Progress.NONE);
    return Algorithms.run(rows, model(start.size()), start, runSettings);
  }
}
