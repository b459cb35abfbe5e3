package mixfit.report.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import mixfit.report.text.Numbers;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.ValueAxisPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/** An axis whose round, exact tick labels do not depend on the locale, the offset or the scale. */
@SuppressWarnings("serial") // Charts are drawn, never serialised.
final class PlainAxis extends NumberAxis {

  private static final double MARGIN = 0.04;
  private static final int[] STEPS = {1, 2, 5};

  private final boolean whole;
  private final Function<BigDecimal, String> format;
  private @Nullable Range home;

  private PlainAxis(String label, boolean whole, Function<BigDecimal, String> format) {
    super(Style.label(label));
    this.whole = whole;
    this.format = format;
    Style.apply(this);
  }

  static PlainAxis linear(String label) {
    return new PlainAxis(label, false, Numbers::compact);
  }

  static PlainAxis counts(String label) {
    return new PlainAxis(label, true, Numbers::compact);
  }

  /** Returns an axis for values that are given as their logarithms to base 10. */
  static PlainAxis powersOfTen(String label) {
    return new PlainAxis(
        label, true, power -> Numbers.fromLogarithm(power.doubleValue() * Math.log(10)));
  }

  /** Returns an axis for values that are given as their square roots. */
  static PlainAxis roots(String label) {
    return new PlainAxis(label, false, root -> Numbers.compact(root.multiply(root)));
  }

  /** Returns an axis on which each whole number from 0 stands for a name. */
  static PlainAxis names(String label, List<String> names) {
    return new PlainAxis(
            label,
            true,
            at -> at.signum() >= 0 && at.intValue() < names.size() ? names.get(at.intValue()) : "")
        .between(-0.5, names.size() - 0.5);
  }

  /** Fixes the range that the axis shows until someone zooms. */
  PlainAxis between(double low, double high) {
    home = low < high ? new Range(low, high) : padded(low, low);
    configure();
    return this;
  }

  /** Fixes the range to an interval and a margin. */
  PlainAxis around(Range interval) {
    Range range = padded(interval.getLowerBound(), interval.getUpperBound());
    return between(range.getLowerBound(), range.getUpperBound());
  }

  private Range padded(double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = MARGIN * (high - low);
    if (high - low <= 1e-14 * size) {
      margin = whole || size == 0 ? 1 : 1e-3 * size;
    }
    return new Range(low - margin, high + margin);
  }

  @Override
  protected void autoAdjustRange() {
    Range range = home;
    if (range == null && getPlot() instanceof ValueAxisPlot plot) {
      Range data = plot.getDataRange(this);
      range = data == null ? null : padded(data.getLowerBound(), data.getUpperBound());
    }
    if (range != null && range.getLength() > 0) {
      setRange(range, false, false);
    }
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean horizontal = RectangleEdge.isTopOrBottom(edge);
    double pixels = horizontal ? area.getWidth() : area.getHeight();
    double length = getRange().getLength();
    if (!Double.isFinite(length) || pixels < 1) {
      return List.of();
    }
    int power = Numbers.power(length) - 1;
    for (power = whole && length >= 1 ? Math.max(0, power) : power; ; power++) {
      for (int step : STEPS) {
        BigDecimal unit = BigDecimal.valueOf(step).scaleByPowerOfTen(power);
        List<NumberTick> ticks = ticks(unit, horizontal);
        int needed = 24;
        for (int i = 0; horizontal && i < ticks.size(); i++) {
          int width = graphics.getFontMetrics(Style.SMALL).stringWidth(ticks.get(i).getText());
          needed = Math.max(needed, width + (whole ? 8 : 24));
        }
        if (ticks.size() < 2 || unit.doubleValue() / length * pixels >= needed) {
          return ticks;
        }
      }
    }
  }

  private List<NumberTick> ticks(BigDecimal unit, boolean horizontal) {
    TextAnchor anchor = horizontal ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    BigDecimal low = BigDecimal.valueOf(getLowerBound());
    BigDecimal high = BigDecimal.valueOf(getUpperBound());
    List<NumberTick> ticks = new ArrayList<>();
    BigDecimal at = low.divide(unit, 0, RoundingMode.CEILING).multiply(unit);
    for (; at.compareTo(high) <= 0; at = at.add(unit)) {
      ticks.add(new NumberTick(at.doubleValue(), format.apply(at), anchor, anchor, 0));
    }
    return ticks;
  }
}
