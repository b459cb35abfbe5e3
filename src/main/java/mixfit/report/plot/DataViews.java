package mixfit.report.plot;

import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.report.plot.Plots.View;
import mixfit.scoring.Scorer;

/** The plots that depend on what kind of model was fitted. */
public interface DataViews {
  /** Returns the views of the numeric columns, which show the model over the sampled rows. */
  List<View> dataViews(ModelDocument model, Scorer scorer, PlottedRows sample);
}
