package mixfit.report.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.document.Sensitivity;
import mixfit.report.text.Ranking;
import mixfit.scoring.Scorer;
import mixfit.table.Table;

/** The plots that a fit has. The Explorer and the web page both draw them from here. */
public final class Plots {

  private static final int REPORTED_ATTRIBUTES = 3;
  private static final int REPORTED_NOMINALS = 6;

  private final ModelDocument model;

  private final List<View> views = new ArrayList<>();

  /** Draws a view for a choice of attributes; a view ignores those that it does not take. */
  public interface Drawing {
    /** Returns a new plot, for the attributes at these places in the view's list. */
    Plot draw(int x, int y);
  }

  /**
   * A kind of plot.
   *
   * @param axes how many attributes the analyst chooses for it: 0, 1 or 2
   * @param attributes the names to choose from
   * @param suggested their places in that list, the best separator first
   */
  public record View(
      String name, int axes, List<String> attributes, List<Integer> suggested, Drawing drawing) {

    /** Returns the suggested attribute for an axis, counted from 0. */
    public int suggestion(int axis) {
      List<Integer> first = suggested.stream().limit(axes).sorted().toList();
      return first.isEmpty() ? 0 : first.get(Math.min(axis, first.size() - 1));
    }
  }

  private Plots(ModelDocument model, Scorer scorer, PlottedRows sample, DataViews application) {
    this.model = model;
    views.addAll(application.dataViews(model, scorer, sample));
    addNominalView();
    addFitViews();
  }

  /**
   * Samples and scores the table's rows.
   *
   * @throws mixfit.settings.BadInputException if the table lacks a column of the model
   */
  public static Plots of(ModelDocument model, Table table, DataViews application) {
    Scorer scorer = Scorer.of(model);
    return new Plots(model, scorer, PlottedRows.of(model, scorer, table), application);
  }

  /** Returns the plots of a model whose rows are not at hand. */
  public static Plots withoutRows(ModelDocument model, DataViews application) {
    return new Plots(model, Scorer.of(model), PlottedRows.EMPTY, application);
  }

  /** Returns the kinds of plot that apply to the model, those of the data first. */
  public List<View> views() {
    return List.copyOf(views);
  }

  public ModelDocument model() {
    return model;
  }

  /** Draws every view, for the few attributes that separate the clusters best. */
  public List<Plot> selection() {
    List<Plot> plots = new ArrayList<>();
    for (View view : views) {
      List<Integer> chosen = view.suggested().stream().sorted().toList();
      if (view.axes() == 2) {
        for (int i = 0; i < chosen.size(); i++) {
          for (int j = i + 1; j < chosen.size(); j++) {
            plots.add(view.drawing().draw(chosen.get(i), chosen.get(j)));
          }
        }
      } else {
        chosen.forEach(attribute -> plots.add(view.drawing().draw(attribute, attribute)));
      }
    }
    return plots;
  }

  /** Returns a plain mixture's views of its numeric columns: scatter plot and marginal density. */
  public static List<View> clusterViews(ModelDocument model, Scorer scorer, PlottedRows sample) {
    List<String> names = numericNames(model, model.dimension());
    List<Integer> separating = bestSeparating(model, model.dimension(), REPORTED_ATTRIBUTES);
    List<View> views = new ArrayList<>();
    if (!names.isEmpty()) {
      if (names.size() > 1) {
        Drawing clusters = (x, y) -> ClusterPlot.of(model, sample, x, y);
        views.add(new View("Clusters", 2, names, separating, clusters));
      }
      Drawing density = (x, y) -> DensityPlot.of(model, scorer, sample, x);
      views.add(new View("Density", 1, names, separating.subList(0, 1), density));
    }
    return views;
  }

  private void addNominalView() {
    List<String> nominal = model.nominal().stream().map(NominalAttribute::name).toList();
    if (!nominal.isEmpty()) {
      List<Integer> first =
          IntStream.range(0, nominal.size()).limit(REPORTED_NOMINALS).boxed().toList();
      views.add(new View("Nominal levels", 1, nominal, first, (x, y) -> LevelPlot.of(model, x)));
    }
  }

  private void addFitViews() {
    if (new Ranking(model).ranked().size() > 1) {
      addFixed("Criterion", (x, y) -> SearchPlots.criterion(model));
    }
    if (model.trace().size() > 1) {
      TracePlots trace = new TracePlots(model);
      addFixed("Log-likelihood", (x, y) -> trace.likelihood());
      int traced = TracePlots.tracedAttributes(model);
      Drawing parameters = (x, y) -> trace.parameters(x);
      if (traced == 0) {
        addFixed("Parameters", parameters);
      } else {
        views.add(
            new View(
                "Parameters",
                1,
                numericNames(model, traced),
                bestSeparating(model, traced, 1),
                parameters));
      }
      addFixed("Stopping measures", (x, y) -> trace.stopping());
    }
    Sensitivity sensitivity = model.sensitivity();
    if (sensitivity != null && !sensitivity.refits().isEmpty()) {
      addFixed("Sensitivity to sigma0", (x, y) -> SearchPlots.sensitivity(model, sensitivity));
    }
  }

  private void addFixed(String name, Drawing drawing) {
    views.add(new View(name, 0, List.of(), List.of(0), drawing));
  }

  private static List<String> numericNames(ModelDocument model, int count) {
    return IntStream.range(0, count).mapToObj(model::attributeName).toList();
  }

  /** Returns, of the leading attributes, those in which the clusters lie furthest apart. */
  private static List<Integer> bestSeparating(ModelDocument model, int attributes, int wanted) {
    double[] separation =
        IntStream.range(0, attributes).mapToDouble(j -> separation(model, j)).toArray();
    return IntStream.range(0, attributes)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -separation[j]))
        .limit(wanted)
        .toList();
  }

  /** Returns Σ πₖ (μₖ − μ)² / Σ πₖ σₖ² in an attribute, or 0 for one component. */
  private static double separation(ModelDocument model, int attribute) {
    List<Component> components = model.components();
    double centre =
        components.stream().mapToDouble(c -> c.weight() * c.mean()[attribute]).sum()
            / components.stream().mapToDouble(Component::weight).sum();
    double between = 0;
    double within = 0;
    for (Component component : components) {
      between += component.weight() * Math.pow(component.mean()[attribute] - centre, 2);
      within += component.weight() * Math.pow(component.deviation(attribute), 2);
    }
    return components.size() == 1 ? 0 : between / within;
  }
}
