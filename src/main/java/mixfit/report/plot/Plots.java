package mixfit.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import mixfit.data.DeclarationKeyword;
import mixfit.document.Gradient;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.document.SectionType;
import mixfit.document.Sensitivity;
import mixfit.report.text.Profile;
import mixfit.report.text.Ranking;
import mixfit.scoring.Scorer;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.warning.Failures;

/** The plots that a fit has. The Explorer and the web page both draw them from here. */
public final class Plots {

  private static final int REPORTED_ATTRIBUTES = 3;
  private static final int REPORTED_NOMINALS = 3;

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
    return selection(Failures.THROWN);
  }

  /** Draws the same plots, less those that fail. */
  public List<Plot> selection(Failures failures) {
    List<Plot> plots = new ArrayList<>();
    for (View view : views) {
      int first = plots.size();
      List<Integer> chosen = view.suggested().stream().sorted().toList();
      BiConsumer<Integer, Integer> draw =
          (x, y) ->
              failures
                  .result("The plot '" + view.name() + "'", () -> view.drawing().draw(x, y))
                  .ifPresent(plots::add);
      if (view.axes() == 2) {
        for (int i = 0; i < chosen.size(); i++) {
          for (int j = i + 1; j < chosen.size(); j++) {
            draw.accept(chosen.get(i), chosen.get(j));
          }
        }
      } else {
        view.suggested().forEach(attribute -> draw.accept(attribute, attribute));
      }
      List<String> others =
          IntStream.range(0, view.attributes().size())
              .filter(j -> !chosen.contains(j))
              .mapToObj(view.attributes()::get)
              .toList();
      if (first < plots.size() && !others.isEmpty()) {
        Plot last = plots.get(plots.size() - 1);
        plots.set(plots.size() - 1, new Plot(last.chart(), last.caption() + Plot.leftOut(others)));
      }
    }
    return plots;
  }

  /** Returns a plain mixture's views of its columns, which suggest the most relevant ones. */
  public static List<View> clusterViews(ModelDocument model, Scorer scorer, PlottedRows sample) {
    Profile profile = new Profile(model);
    List<String> names =
        IntStream.range(0, model.dimension()).mapToObj(model::attributeName).toList();
    List<Integer> separating = profile.order(true).stream().limit(REPORTED_ATTRIBUTES).toList();
    List<View> views = new ArrayList<>();
    if (model.clusterCount() > 1 && profile.ranked().size() > 1) {
      views.add(fixed("Profile", (x, y) -> ProfilePlot.of(model, profile)));
    }
    if (ProjectionPlot.appliesTo(model, profile, sample)) {
      views.add(fixed("Projection", (x, y) -> ProjectionPlot.of(model, profile, sample)));
    }
    if (names.size() > 1) {
      views.add(
          new View(
              "Clusters", 2, names, separating, (x, y) -> ClusterPlot.of(model, sample, x, y)));
    }
    if (!names.isEmpty()) {
      Drawing density = (x, y) -> DensityPlot.of(model, scorer, sample, x);
      views.add(new View("Density", 1, names, separating.subList(0, 1), density));
    }
    List<String> nominal = model.nominal().stream().map(NominalAttribute::name).toList();
    if (!nominal.isEmpty()) {
      // A column's point masses stand where the column does in the ranking.
      Schema schema = model.schema();
      List<Integer> best =
          profile.ranked().stream()
              .filter(
                  it ->
                      !it.numeric()
                          || schema
                              .recorded()
                              .get(it.index())
                              .declaration()
                              .has(DeclarationKeyword.POINT))
              .map(it -> it.numeric() ? schema.pointColumn(it.index()) : it.index())
              .limit(REPORTED_NOMINALS)
              .toList();
      views.add(new View("Nominal levels", 1, nominal, best, (x, y) -> LevelPlot.of(model, x)));
    }
    return views;
  }

  private void addFitViews() {
    Gradient gradient = model.section(SectionType.GRADIENT);
    if (gradient != null
        && gradient.means().length == gradient.values().length
        && gradient.means().length > 0) {
      addFixed("Gradient function", (x, y) -> GradientPlot.of(model, gradient));
    }
    if (new Ranking(model).ranked().size() > 1) {
      addFixed("Criterion", (x, y) -> SearchPlots.criterion(model));
    }
    if (!model.trace().isEmpty()
        && model.trace().size() + model.list(SectionType.APPROACH).size() > 1) {
      TracePlots trace = new TracePlots(model);
      addFixed("Log-likelihood", (x, y) -> trace.likelihood());
      List<Integer> traced = trace.attributes();
      if (traced.isEmpty()) {
        addFixed("Parameters", (x, y) -> trace.parameters(0));
      } else {
        views.add(
            new View(
                "Parameters",
                1,
                traced.stream().map(model::attributeName).toList(),
                List.of(0),
                (x, y) -> trace.parameters(traced.get(x))));
      }
      addFixed("Stopping measures", (x, y) -> trace.stopping());
    }
    Sensitivity sensitivity = model.sensitivity();
    if (sensitivity != null && !sensitivity.refits().isEmpty()) {
      addFixed("Sensitivity to sigma0", (x, y) -> SearchPlots.sensitivity(model, sensitivity));
    }
  }

  private void addFixed(String name, Drawing drawing) {
    views.add(fixed(name, drawing));
  }

  private static View fixed(String name, Drawing drawing) {
    return new View(name, 0, List.of(), List.of(0), drawing);
  }
}
