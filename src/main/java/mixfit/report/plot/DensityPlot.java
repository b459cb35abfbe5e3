package mixfit.report.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.report.plot.Pane.Look;
import mixfit.report.plot.PlottedRows.Row;
import mixfit.report.text.DeclaredColumns;
import mixfit.scoring.Scorer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** One attribute: a histogram under the fitted densities, and the responsibilities. */
final class DensityPlot {

  private static final int EVEN_POINTS = 300;
  private static final int MAX_CURVES = 30;
  private static final Color BAR = new Color(0xd5dae0);

  private DensityPlot() {}

  static Plot of(ModelDocument model, Scorer scorer, PlottedRows sample, int attribute) {
    Range extent = ClusterPlot.extent(model, sample, attribute);
    XYIntervalSeries bars = histogram(sample, attribute);
    Margin margin = new Margin(model, scorer, attribute);
    List<Point> points = marginal(model, margin, attribute, extent);
    double tallestBar =
        IntStream.range(0, bars.getItemCount()).mapToDouble(bars::getYValue).max().orElse(0);
    double peak = points.stream().mapToDouble(Point::total).max().orElse(1);
    boolean cut = tallestBar > 0 && peak > 3 * tallestBar;
    double top = cut ? 3 * tallestBar : 1.06 * Math.max(peak, tallestBar);

    Pane densities =
        new Pane(
            PlainAxis.linear(margin.isDiscrete() ? "probability" : "density").between(0, top), 5);
    Pane responsibilities = new Pane(PlainAxis.linear("responsibility").around(new Range(0, 1)), 2);
    drawBars(densities, bars);
    int clusters = model.clusterCount();
    for (int cluster = 0; cluster < scorer.clusters(); cluster++) {
      int g = cluster;
      if (g < MAX_CURVES || g == clusters) {
        Look look = Look.line(g == clusters ? Style.GREY : Style.colour(g), Style.stroke(g));
        densities.draw(Series.of(points, Point::x, point -> point.density(g, top)), look);
        densities.explainIfRoom(g == clusters ? "noise" : "cluster " + g, look);
        responsibilities.draw(
            Series.of(points, Point::x, point -> point.responsibilities()[g]), look);
      }
    }
    densities.draw(
        "mixture",
        Series.of(points, Point::x, point -> Math.min(point.total(), 10 * top)),
        Look.line(Style.INK, Style.DASHED));

    String name = DeclaredColumns.label(model, attribute);
    String caption =
        "Above: each cluster's density times its weight, and their sum"
            + (bars.isEmpty() ? "." : ", over a histogram of the rows.")
            + (cut ? " Narrow peaks are cut off at the top." : "")
            + " Below: the probability of each cluster, given this attribute alone."
            + (clusters > MAX_CURVES ? " The " + MAX_CURVES + " largest are drawn." : "")
            + Margin.remarks(model, attribute)
            + sample.remark();
    return new Plot(
        Pane.chart(
            "Density of " + Style.label(name),
            sample.axis(name, extent),
            List.of(densities, responsibilities)),
        caption);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double x, double total, double[] responsibilities) {
    /** A dashed line far off the frame would take very long to draw. */
    double density(int cluster, double top) {
      return Math.min(total * responsibilities[cluster], 10 * top);
    }
  }

  private static List<Point> marginal(
      ModelDocument model, Margin margin, int attribute, Range extent) {
    List<Point> points = new ArrayList<>();
    DoubleStream grid = Arrays.stream(grid(model, attribute, extent));
    for (double x :
        (margin.isDiscrete() ? grid.map(Math::rint).distinct() : grid)
            .filter(margin::has)
            .toArray()) {
      double[] logJoint = margin.logJoint(x);
      points.add(new Point(x, Math.exp(Scorer.logDensity(logJoint)), Scorer.memberships(logJoint)));
    }
    return points;
  }

  /** Even steps, and finer ones around any component that they would step over. */
  private static double[] grid(ModelDocument model, int attribute, Range extent) {
    double step = extent.getLength() / EVEN_POINTS;
    DoubleStream.Builder grid = DoubleStream.builder();
    for (int i = 0; i <= EVEN_POINTS; i++) {
      grid.add(extent.getLowerBound() + i * step);
    }
    for (Component component : model.components().stream().limit(MAX_CURVES).toList()) {
      double deviation = component.deviation(attribute);
      for (int i = -20; deviation < 4 * step && i <= 20; i++) {
        grid.add(extent.constrain(component.mean()[attribute] + i * deviation / 4));
      }
    }
    return grid.build().sorted().toArray();
  }

  /** Returns bars of total area 1, in which a row counts by its weight. */
  private static XYIntervalSeries histogram(PlottedRows sample, int attribute) {
    XYIntervalSeries bars = new XYIntervalSeries("rows");
    double[] values = sample.observed(attribute);
    double span = values.length == 0 ? 0 : values[values.length - 1] - values[0];
    if (span == 0) {
      return bars;
    }
    double width = span / Math.max(10, Math.min(60, Math.round(2 * Math.sqrt(values.length))));
    double start = values[0];
    double resolution = resolution(values);
    if (resolution > width / 10) {
      // Rounded values would fall unevenly into bins that are no multiple of their step.
      width = resolution * Math.ceil(width / resolution);
      start -= resolution / 2;
      span += resolution;
    }
    double[] weights = new double[(int) Math.ceil(span / width - 1e-9)];
    for (Row row : sample.rows()) {
      double value = row.values()[attribute];
      if (!Double.isNaN(value)) {
        weights[Math.min(weights.length - 1, (int) ((value - start) / width))] += row.weight();
      }
    }
    double area = width * Arrays.stream(weights).sum();
    for (int i = 0; i < weights.length; i++) {
      double left = start + i * width;
      double height = weights[i] / area;
      bars.add(left + width / 2, left, left + width, height, 0, height);
    }
    return bars;
  }

  private static double resolution(double[] sorted) {
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .filter(gap -> gap > 0)
        .min()
        .orElseThrow();
  }

  private static void drawBars(Pane pane, XYIntervalSeries bars) {
    XYBarRenderer renderer = new XYBarRenderer(0.06);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setSeriesPaint(0, BAR);
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    data.addSeries(bars);
    pane.plot().setRenderer(0, renderer);
    pane.plot().setDataset(0, data);
  }
}
