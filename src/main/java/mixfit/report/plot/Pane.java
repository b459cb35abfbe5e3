package mixfit.report.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** One frame of a plot. Lines and points are drawn in the order in which they are added. */
public final class Pane {

  private static final int MAX_LEGEND_ITEMS = 16;

  private final XYPlot plot;
  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new WholeSeriesRenderer();
  private final LegendItemCollection legend = new LegendItemCollection();
  private final int height;

  /** Creates a pane whose height, relative to the others of its chart, is given. */
  public Pane(ValueAxis vertical, int height) {
    this.height = height;
    // Without a first renderer the library draws no grid.
    plot = new XYPlot(null, null, vertical, new XYLineAndShapeRenderer());
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Style.GREY);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(Style.FAINT);
    plot.setRangeGridlinePaint(Style.FAINT);
    plot.setDomainGridlineStroke(Style.THIN);
    plot.setRangeGridlineStroke(Style.THIN);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setFixedLegendItems(legend);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setUseFillPaint(true);
    renderer.setUseOutlinePaint(true);
  }

  /** How a series looks: a line, markers or both. */
  public record Look(Color colour, @Nullable Stroke line, @Nullable Shape marker, boolean filled) {
    static Look line(Color colour, Stroke stroke) {
      return new Look(colour, stroke, null, false);
    }

    public static Look points(Color colour, Shape marker) {
      return new Look(colour, null, marker, true);
    }

    public static Look rings(Color colour, double radius) {
      return new Look(colour, null, Style.circle(radius), false);
    }

    /** Returns the look of the series with this number, with markers if its points are few. */
    static Look numbered(int series, int points) {
      Shape marker = points <= 40 ? Style.shape(series, 3) : null;
      return new Look(Style.colour(series), Style.stroke(series), marker, true);
    }
  }

  /** Returns the library's plot. Its dataset 0, behind the series, is free for bars. */
  XYPlot plot() {
    return plot;
  }

  public void draw(Series series, Look look) {
    if (series.count() == 0) {
      return;
    }
    int index = data.getSeriesCount();
    data.addSeries(index, series.coordinates());
    renderer.setSeriesPaint(index, look.colour());
    renderer.setSeriesFillPaint(index, look.colour());
    renderer.setSeriesOutlinePaint(index, look.filled() ? new Color(0, true) : look.colour());
    renderer.setSeriesOutlineStroke(index, Style.THIN);
    renderer.setSeriesLinesVisible(index, look.line() != null);
    renderer.setSeriesStroke(index, look.line());
    renderer.setSeriesShapesVisible(index, look.marker() != null);
    renderer.setSeriesShapesFilled(index, look.filled());
    renderer.setSeriesShape(index, look.marker());
  }

  /** Draws a series and, unless it is empty, names it in the legend. */
  public void draw(String name, Series series, Look look) {
    draw(series, look);
    if (series.count() > 0) {
      explain(name, look);
    }
  }

  void explain(String name, Look look) {
    legend.add(
        new LegendItem(
            name,
            null,
            null,
            null,
            look.marker() != null,
            look.marker() == null ? Style.circle(0) : look.marker(),
            look.filled(),
            look.colour(),
            !look.filled(),
            look.colour(),
            Style.THIN,
            look.line() != null,
            new Line2D.Double(-10, 0, 10, 0),
            look.line() == null ? Style.THIN : look.line(),
            look.colour()));
  }

  /** Names a numbered series in the legend, while there is room. */
  void explainIfRoom(String name, Look look) {
    if (legend.getItemCount() < MAX_LEGEND_ITEMS) {
      explain(name, look);
    }
  }

  XYTextAnnotation write(String text, double x, double y, TextAnchor anchor) {
    XYTextAnnotation label = new XYTextAnnotation(text, x, y);
    label.setFont(Style.BOLD);
    label.setPaint(Style.INK);
    label.setTextAnchor(anchor);
    plot.addAnnotation(label);
    return label;
  }

  /** Stacks panes, first on top, over one horizontal axis. */
  public static JFreeChart chart(String title, ValueAxis horizontal, List<Pane> panes) {
    CombinedDomainXYPlot stack = new CombinedDomainXYPlot(horizontal);
    stack.setGap(14);
    for (Pane pane : panes) {
      // Attached last, since the plot would scan all of its data at each addition.
      pane.plot.setRenderer(1, pane.renderer);
      pane.plot.setDataset(1, pane.data);
      stack.add(pane.plot, pane.height);
    }
    return Style.chart(title, stack);
  }

  /** The library skips points off either end of the axis, which would cut a closed curve. */
  @SuppressWarnings("serial")
  private static final class WholeSeriesRenderer extends XYLineAndShapeRenderer {
    @Override
    public XYItemRendererState initialise(
        Graphics2D graphics,
        Rectangle2D area,
        XYPlot plot,
        XYDataset data,
        PlotRenderingInfo info) {
      XYItemRendererState state = super.initialise(graphics, area, plot, data, info);
      state.setProcessVisibleItemsOnly(false);
      return state;
    }
  }
}
