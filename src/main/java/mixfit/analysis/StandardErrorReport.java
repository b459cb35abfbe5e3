package mixfit.analysis;

import java.util.ArrayList;
import java.util.List;
import mixfit.algorithm.driver.Iterate;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.mixture.FactorParameters;
import mixfit.scoring.MixtureCodec;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.warning.AnalysisWarning;

/** Puts standard errors beside a fit's parameters, and says where they are lacking or rough. */
final class StandardErrorReport implements Analysis {
  /** A fit further than this from the maximum, in standard errors, is not called one. */
  private static final double AT_MAXIMUM = 0.1;

  @Override
  public boolean isWanted(Settings settings) {
    return settings.get(Options.STANDARD_ERRORS);
  }

  @Override
  public ModelDocument addTo(ModelDocument document, FinishedFit finished) {
    SearchSpace space = finished.space();
    SearchResult result = finished.result();
    long parameters = result.criteria().parameters();
    if (parameters > StandardErrors.MAX_PARAMETERS) {
      return document.withWarning(
          new AnalysisWarning.TooManyParameters(parameters, StandardErrors.MAX_PARAMETERS));
    }
    Iterate fit = result.run().point();
    if (result.run().iterations() > 0
        && result.model().parameterisation(fit.mixture(), fit.statistics()).isEmpty()) {
      return document.withWarning(new AnalysisWarning.NoCoordinates());
    }
    StandardErrors errors =
        StandardErrors.of(space.data(), result.model(), fit, space.runSettings().progress())
            .orElse(null);
    if (errors == null) {
      return document.withWarning(new AnalysisWarning.NoMaximum(result.run().iterations() == 0));
    }
    ModelDocument added = attach(document, fit.mixture().orderByWeight(), errors);
    if (errors.distance() > AT_MAXIMUM) {
      added = added.withWarning(new AnalysisWarning.RoughErrors(errors.distance()));
    }
    if (space.scope().extraParameters() > 0) {
      added = added.withNote("The standard errors take the powers as known.");
    }
    return result.regularisation().isNone()
        ? added
        : added.withNote(
            "The standard errors come from the penalised likelihood, so they count the prior.");
  }

  /** The order gives the mixture's number of each of the document's components. */
  private static ModelDocument attach(ModelDocument document, int[] order, StandardErrors errors) {
    List<Component> components = new ArrayList<>();
    for (int g : order) {
      Component component = document.components().get(components.size());
      List<FactorParameters> factors = new ArrayList<>();
      for (FactorParameters factor : component.factors()) {
        factors.add(MixtureCodec.written(factor.family(), errors.parameters(g, factors.size())));
      }
      components.add(component.withStandardErrors(new Component(errors.weight(g), factors, null)));
    }
    ModelDocument.Noise noise = document.noise();
    return document.with(
        components,
        noise == null
            ? null
            : new ModelDocument.Noise(
                noise.weight(), noise.lower(), noise.upper(), errors.weight(order.length)));
  }
}
