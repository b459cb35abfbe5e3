package mixfit.registration.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.Registration;
import mixfit.report.MixturePresentation;
import mixfit.report.Presentation;
import mixfit.report.plot.Plots.Drawing;
import mixfit.report.plot.Plots.View;
import mixfit.report.plot.PlottedRows;
import mixfit.report.text.Numbers;
import mixfit.report.text.Section;
import mixfit.scoring.Scorer;

/**
 * Presents a registration: its map, its centres, and both point sets before and after. A model that
 * was written by hand may lack the map, and is then shown as a plain mixture.
 */
public final class RegistrationPresentation implements Presentation {
  private static final Presentation PLAIN = new MixturePresentation();

  @Override
  public String headline(ModelDocument model) {
    return "Registration of " + Numbers.plural(model.components().size(), "centre");
  }

  @Override
  public List<Section> parameterSections(ModelDocument model) {
    Registration map = model.transform();
    return map == null
        ? PLAIN.parameterSections(model)
        : List.of(RegistrationTables.map(model, map), RegistrationTables.centres(model));
  }

  @Override
  public String clustererName(ModelDocument model) {
    return "PointSetRegistration";
  }

  @Override
  public List<View> dataViews(ModelDocument model, Scorer scorer, PlottedRows sample) {
    Registration map = model.transform();
    if (map == null || model.dimension() < 2) {
      return PLAIN.dataViews(model, scorer, sample);
    }
    List<String> names =
        IntStream.range(0, model.dimension()).mapToObj(model::attributeName).toList();
    List<Integer> leading = names.size() == 2 ? List.of(0, 1) : List.of(0, 1, 2);
    List<View> views = new ArrayList<>();
    if (map.centres().length > 0) {
      Drawing before = (x, y) -> RegistrationPlot.before(model, map, sample, x, y);
      views.add(new View("Before registration", 2, names, leading, before));
    }
    Drawing after = (x, y) -> RegistrationPlot.after(model, sample, x, y);
    views.add(new View("After registration", 2, names, leading, after));
    return views;
  }
}
