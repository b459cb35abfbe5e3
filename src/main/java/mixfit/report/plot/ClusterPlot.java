package mixfit.report.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.data.DeclarationKeyword;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.family.Families;
import mixfit.mixture.ColumnScale.Interval;
import mixfit.mixture.Support;
import mixfit.report.plot.Pane.Look;
import mixfit.report.plot.PlottedRows.Row;
import mixfit.report.text.DeclaredColumns;
import mixfit.report.text.Numbers;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** The rows by cluster in two attributes, with each component's contours. */
final class ClusterPlot {

  private static final double UNCERTAIN_BELOW = 0.8;
  private static final int MAX_OUTLINED = 100;
  private static final Shape UPRIGHT_TICK = new Rectangle2D.Double(-0.6, -5, 1.2, 10);
  private static final Shape LYING_TICK = new Rectangle2D.Double(-5, -0.6, 10, 1.2);

  private final ModelDocument model;
  private final PlottedRows sample;
  private final int x;
  private final int y;
  private final List<Component> outlined;
  private final Range width;
  private final Range height;
  private final Pane pane;

  private ClusterPlot(ModelDocument model, PlottedRows sample, int x, int y) {
    this.model = model;
    this.sample = sample;
    this.x = x;
    this.y = y;
    outlined = model.components().stream().limit(MAX_OUTLINED).toList();
    width = placed(extent(model, sample, x));
    height = placed(extent(model, sample, y));
    pane = new Pane(axis(y, height), 1);
  }

  /** Values that cannot be negative crowd at zero, where a square root spreads them out. */
  private boolean hasRootAxes() {
    return model.support(x) == Support.NON_NEGATIVE && model.support(y) == Support.NON_NEGATIVE;
  }

  private double placed(double value) {
    return hasRootAxes() ? Math.sqrt(value) : value;
  }

  private Range placed(Range range) {
    return new Range(placed(range.getLowerBound()), placed(range.getUpperBound()));
  }

  private ValueAxis axis(int attribute, Range range) {
    String name = DeclaredColumns.label(model, attribute);
    return hasRootAxes() ? PlainAxis.roots(name).around(range) : sample.axis(name, range);
  }

  static Plot of(ModelDocument model, PlottedRows sample, int x, int y) {
    return new ClusterPlot(model, sample, x, y).draw();
  }

  /** Returns the interval that holds an attribute's rows and the bulk of every live component. */
  static Range extent(ModelDocument model, PlottedRows sample, int attribute) {
    double least = Margin.least(model, attribute);
    double[] ends =
        model.components().stream()
            .filter(component -> component.weight() > 0)
            .flatMapToDouble(
                component ->
                    Arrays.stream(
                        Contour.OUTER.of(component, attribute, attribute).coordinates()[0]))
            .filter(Double::isFinite)
            .map(end -> Math.max(least, end))
            .toArray();
    Range held = sample.extent(attribute, ends);
    Interval span =
        Families.scale(model.declaration(attribute))
            .span(new Interval(held.getLowerBound(), held.getUpperBound()));
    return new Range(span.lower(), span.upper());
  }

  private Plot draw() {
    double radius = Style.radius(sample.rows().size());
    Map<Integer, List<Row>> byCluster =
        sample.rows().stream().collect(Collectors.groupingBy(Row::cluster));
    int clusters = model.clusterCount();
    List<Row> noise = byCluster.getOrDefault(clusters, List.of());
    rows(noise, Style.GREY, Style.cross(radius));
    for (int g = 0; g < clusters; g++) {
      Color colour = Style.colour(g);
      rows(byCluster.getOrDefault(g, List.of()), colour, Style.shape(g, radius));
      pane.explainIfRoom("cluster " + g, Look.points(colour, Style.shape(g, 4)));
    }
    if (model.noise() != null) {
      pane.explain("noise", Look.points(Style.GREY, Style.cross(4)));
    }
    Series uncertain = points(sample.rows().stream().filter(ClusterPlot::isUncertain).toList());
    if (uncertain.count() > 0) {
      pane.explain("uncertain", Look.rings(Style.INK, 4));
    }
    for (int g = 0; g < outlined.size(); g++) {
      outline(g);
    }
    String across = DeclaredColumns.label(model, x);
    String title = Style.label(DeclaredColumns.label(model, y)) + " against " + Style.label(across);
    return new Plot(
        Pane.chart("Clusters: " + title, axis(x, width), List.of(pane)),
        caption(uncertain.count()));
  }

  private static boolean isUncertain(Row row) {
    return row.maxResponsibility() < UNCERTAIN_BELOW;
  }

  private Series points(List<Row> rows) {
    return Series.of(rows, row -> placed(row.values()[x]), row -> placed(row.values()[y]));
  }

  /** A row that lacks one of the two values is a tick on the other's axis. */
  private void rows(List<Row> rows, Color colour, Shape marker) {
    boolean crowded = sample.rows().size() > 1000;
    Color paint = Style.translucent(colour, crowded ? 0.55 : 0.8);
    Map<Boolean, List<Row>> byUncertainty =
        rows.stream().collect(Collectors.partitioningBy(ClusterPlot::isUncertain));
    pane.draw(points(byUncertainty.getOrDefault(false, List.of())), Look.points(paint, marker));
    pane.draw(
        points(byUncertainty.getOrDefault(true, List.of())),
        Look.rings(
            crowded ? Style.translucent(colour, 0.3) : colour,
            1.3 * Style.radius(sample.rows().size())));
    double bottom = height.getLowerBound() - 0.03 * height.getLength();
    double left = width.getLowerBound() - 0.03 * width.getLength();
    pane.draw(
        Series.of(lacking(rows, y), row -> placed(row.values()[x]), row -> bottom),
        Look.points(paint, UPRIGHT_TICK));
    pane.draw(
        Series.of(lacking(rows, x), row -> left, row -> placed(row.values()[y])),
        Look.points(paint, LYING_TICK));
  }

  private static List<Row> lacking(List<Row> rows, int attribute) {
    return rows.stream().filter(row -> Double.isNaN(row.values()[attribute])).toList();
  }

  private void outline(int g) {
    Component component = outlined.get(g);
    if (component.weight() > 0) {
      Color colour = Style.colour(model.clusterMap().clusterOf(g)).darker();
      for (double across : cycles(x)) {
        for (double up : cycles(y)) {
          pane.draw(
              Contour.OUTER.of(component, x, y).shifted(across, up).map(this::placed),
              Look.line(colour, Style.SOLID));
          pane.draw(
              Contour.INNER.of(component, x, y).shifted(across, up).map(this::placed),
              Look.line(colour, Style.THIN));
        }
      }
      XYTextAnnotation number =
          pane.write(
              " " + g + " ",
              placed(component.mean()[x]),
              placed(component.mean()[y]),
              TextAnchor.CENTER);
      number.setBackgroundPaint(Style.translucent(Color.WHITE, 0.8));
    }
  }

  /** Returns where an outline is drawn: on a cycle, what leaves one end comes in at the other. */
  private double[] cycles(int attribute) {
    return Families.scale(model.declaration(attribute)).repeats();
  }

  private String caption(int uncertain) {
    StringBuilder caption =
        new StringBuilder(
                hasRootAxes() ? "The axes have a square-root scale. The outlines" : "The ellipses")
            .append(" hold 50% and 95% of each component; its number stands at its mean.")
            .append(model.isMerged() ? " Its colour is its cluster's." : "");
    if (Stream.of(x, y)
        .anyMatch(j -> !model.components().get(0).place(j).factor().family().hasExactOutlines())) {
      caption.append(" They are those of Gaussians with the same means and deviations.");
    }
    caption.append(Margin.remarks(model, x)).append(x == y ? "" : Margin.remarks(model, y));
    if (outlined.size() < model.components().size()) {
      caption.append(" Only the ").append(outlined.size()).append(" largest are outlined.");
    }
    if (uncertain > 0) {
      caption
          .append(" Rings mark ")
          .append(Numbers.plural(uncertain, "row"))
          .append(" whose likeliest cluster has a probability below 0.8.");
    }
    int incomplete = sample.rows().size() - points(sample.rows()).count();
    if (incomplete > 0) {
      caption
          .append(
              Stream.of(x, y).anyMatch(j -> model.declaration(j).has(DeclarationKeyword.POINT))
                  ? " Values are missing or at a point mass in "
                  : " Values are missing in ")
          .append(Numbers.plural(incomplete, "row"))
          .append("; one that has either value is a tick on that axis.");
    }
    return caption.append(sample.remark()).toString();
  }
}
