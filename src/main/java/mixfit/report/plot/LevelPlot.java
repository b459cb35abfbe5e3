package mixfit.report.plot;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.DeclarationKeyword;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.report.plot.Pane.Look;
import mixfit.report.text.Numbers;
import mixfit.table.Schema;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.ui.TextAnchor;

/** One nominal attribute: a bar for each cluster, divided by the probabilities of the levels. */
final class LevelPlot {

  private static final int MAX_LEVELS = 9;
  private static final int MAX_CLUSTERS = 30;
  private static final double HALF_WIDTH = 0.38;

  private LevelPlot() {}

  static Plot of(ModelDocument model, int attribute) {
    List<String> names = model.nominal().get(attribute).levels();
    List<List<Component>> clusters =
        model.clusterMap().members(model.components().size()).stream()
            .limit(MAX_CLUSTERS)
            .map(members -> members.stream().map(model.components()::get).toList())
            .toList();
    List<Integer> levels =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    level -> -probability(model.components(), attribute, level)))
            .limit(MAX_LEVELS)
            .sorted()
            .toList();
    Pane pane = new Pane(PlainAxis.linear("probability").between(0, 1), 1);
    pane.plot().setDomainGridlinesVisible(false);
    boolean others = levels.size() < names.size();
    for (int g = 0; g < clusters.size(); g++) {
      double bottom = 0;
      for (int i = 0; i < levels.size(); i++) {
        double probability = probability(clusters.get(g), attribute, levels.get(i));
        box(pane, g, bottom, probability, Style.colour(i));
        if (probability >= 0.06 && clusters.size() <= 10) {
          pane.write(Numbers.fixed(probability, 2), g, bottom + probability / 2, TextAnchor.CENTER)
              .setBackgroundPaint(Style.translucent(Color.WHITE, 0.8));
        }
        bottom += probability;
      }
      if (others) {
        box(pane, g, bottom, 1 - bottom, Style.GREY);
      }
    }
    for (int i = 0; i < levels.size(); i++) {
      pane.explain(Style.label(names.get(levels.get(i))), swatch(Style.colour(i)));
    }
    if (others) {
      pane.explain(Numbers.plural(names.size() - levels.size(), "other level"), swatch(Style.GREY));
    }
    List<String> numbers = IntStream.range(0, clusters.size()).mapToObj(g -> "" + g).toList();
    return new Plot(
        Pane.chart(title(model, attribute), PlainAxis.names("cluster", numbers), List.of(pane)),
        "The probability of each level within each cluster, stacked upwards in the legend's order."
            + (clusters.size() < model.clusterCount()
                ? " The " + clusters.size() + " largest clusters are drawn."
                : ""));
  }

  private static String title(ModelDocument model, int attribute) {
    Schema schema = model.schema();
    return IntStream.range(0, model.dimension())
        .filter(
            j ->
                schema.recorded().get(j).declaration().has(DeclarationKeyword.POINT)
                    && schema.pointColumn(j) == attribute)
        .mapToObj(j -> "Point masses of " + Style.label(model.attributeName(j)))
        .findAny()
        .orElse("Levels of " + Style.label(model.nominal().get(attribute).name()));
  }

  private static double probability(List<Component> components, int attribute, int level) {
    double weight = components.stream().mapToDouble(Component::weight).sum();
    return weight > 0
        ? components.stream().mapToDouble(c -> c.weight() * c.probability(attribute, level)).sum()
            / weight
        : components.get(0).probability(attribute, level);
  }

  private static Look swatch(Color colour) {
    return Look.points(colour, Style.shape(2, 5));
  }

  private static void box(Pane pane, int cluster, double bottom, double height, Color colour) {
    pane.plot()
        .addAnnotation(
            new XYBoxAnnotation(
                cluster - HALF_WIDTH,
                bottom,
                cluster + HALF_WIDTH,
                bottom + height,
                Style.THIN,
                Color.WHITE,
                colour));
  }
}
