package mixfit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mixfit.settings.Acceleration;
import mixfit.settings.Algorithm;
import mixfit.settings.BadInputException;
import mixfit.settings.Choice;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Initialisation;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.settings.Skew;
import mixfit.settings.StoppingRule;
import mixfit.settings.Tails;
import mixfit.settings.Transform;
import mixfit.settings.Weights;
import org.junit.jupiter.api.Test;

/** Programs written against a release keep working. */
class PublicSurfaceTest {
  private static final Path PROMISED = Path.of("src/test/resources/public-surface.txt");

  private static final List<Class<?>> TYPES =
      List.of(
          MixtureFit.class,
          MixtureFit.Component.class,
          PointMap.class,
          Settings.class,
          Option.class,
          Options.class,
          BadInputException.class,
          Choice.class,
          Family.class,
          Covariance.class,
          Algorithm.class,
          Initialisation.class,
          Prior.class,
          Criterion.class,
          Acceleration.class,
          StoppingRule.class,
          Transform.class,
          Weights.class,
          Tails.class,
          Skew.class,
          weka.clusterers.AutoMixture.class,
          elki.clustering.mixture.AutoMixture.class,
          weka.clusterers.GaussianMixture.class,
          weka.clusterers.ExponentialMixture.class,
          weka.clusterers.PointSetRegistration.class,
          weka.filters.unsupervised.attribute.AlignPoints.class,
          weka.filters.unsupervised.attribute.VectorQuantization.class,
          elki.clustering.mixture.GaussianMixture.class,
          elki.clustering.mixture.ExponentialMixture.class,
          elki.clustering.mixture.PointSetRegistration.class,
          elki.outlier.mixture.MixtureOutlier.class,
          weka.classifiers.bayes.MixtureDiscriminant.class,
          weka.filters.unsupervised.attribute.MixtureImputation.class,
          elki.classification.mixture.MixtureDiscriminant.class,
          elki.classification.mixture.LabelledHoldout.class,
          weka.core.converters.TableLoader.class,
          elki.datasource.mixture.TableFile.class);

  @Test
  void theSurfaceIsThePromisedOne() throws IOException {
    List<String> surface = new ArrayList<>();
    TYPES.forEach(type -> surface.add(Surface.line(type)));
    for (Family family : Family.values()) {
      List<String> names = Options.of(family).stream().map(Option::argument).toList();
      surface.add(family + ": " + String.join("; ", names.stream().sorted().toList()));
    }
    Surface.assertPromised(surface, PROMISED);
  }
}
