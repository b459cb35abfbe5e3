package mixfit.report;

import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.report.plot.Plots;
import mixfit.report.plot.Plots.View;
import mixfit.report.plot.PlottedRows;
import mixfit.report.text.ClusterTable;
import mixfit.report.text.Numbers;
import mixfit.report.text.Section;
import mixfit.scoring.Scorer;

/** Presents a plain mixture: a table of its clusters, their scatter plot and their densities. */
public final class MixturePresentation implements Presentation {
  @Override
  public String headline(ModelDocument model) {
    return (model.dimension() == 0 ? "Categorical" : familyName(model))
        + " mixture of "
        + Numbers.plural(model.components().size(), "cluster");
  }

  @Override
  public List<Section> parameterSections(ModelDocument model) {
    return List.of(ClusterTable.of(model));
  }

  @Override
  public String clustererName(ModelDocument model) {
    return familyName(model) + "Mixture";
  }

  @Override
  public List<View> dataViews(ModelDocument model, Scorer scorer, PlottedRows sample) {
    return Plots.clusterViews(model, scorer, sample);
  }

  private static String familyName(ModelDocument model) {
    return model.isExponential() ? "Exponential" : "Gaussian";
  }
}
