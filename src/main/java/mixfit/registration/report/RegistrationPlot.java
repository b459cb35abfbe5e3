package mixfit.registration.report;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.Registration;
import mixfit.report.plot.Pane;
import mixfit.report.plot.Pane.Look;
import mixfit.report.plot.Plot;
import mixfit.report.plot.PlottedRows;
import mixfit.report.plot.PlottedRows.Row;
import mixfit.report.plot.Series;
import mixfit.report.plot.Style;
import org.jfree.data.Range;

/** A registration's two point sets, before the map or after it. */
final class RegistrationPlot {

  private static final int MAX_CENTRES = 3000;

  /** Columns whose ranges differ by less than this factor are taken to share their units. */
  private static final double LIKE_UNITS = 4;

  private RegistrationPlot() {}

  static Plot before(ModelDocument model, Registration map, PlottedRows sample, int x, int y) {
    return draw(model, sample, List.of(map.centres()), x, y, false);
  }

  static Plot after(ModelDocument model, PlottedRows sample, int x, int y) {
    return draw(model, sample, model.components().stream().map(c -> c.mean()).toList(), x, y, true);
  }

  private static Plot draw(
      ModelDocument model, PlottedRows sample, List<double[]> all, int x, int y, boolean mapped) {
    int count = Math.min(all.size(), MAX_CENTRES);
    Series matched = new Series();
    Series unmatched = new Series();
    for (int g :
        IntStream.range(0, count).map(i -> (int) ((long) i * all.size() / count)).toArray()) {
      boolean alone = mapped && RegistrationTables.isUnmatched(model, model.components().get(g));
      (alone ? unmatched : matched).add(all.get(g)[x], all.get(g)[y]);
    }
    Series rows = new Series();
    Series noise = new Series();
    for (Row row : sample.rows()) {
      (mapped && row.cluster() == all.size() ? noise : rows).add(row.values()[x], row.values()[y]);
    }

    Range across = extent(sample, all, x);
    Range up = extent(sample, all, y);
    double ratio = across.getLength() / up.getLength();
    if (ratio < LIKE_UNITS && ratio > 1 / LIKE_UNITS) {
      // One length for both axes, so that a rotation does not look like a stretch.
      double length = Math.max(across.getLength(), up.getLength());
      across = widened(across, length);
      up = widened(up, length);
    }
    Pane pane = new Pane(sample.axis(model.attributeName(y), up), 1);
    double small = 0.8 * Style.radius(sample.rows().size());
    double large = count <= 100 ? 3.5 : Style.radius(count);
    Color blue = Style.translucent(Style.colour(0), 0.55);
    pane.draw("noise", noise, Look.points(Style.GREY, Style.cross(small + 0.5)));
    pane.draw("rows", rows, Look.points(blue, Style.circle(small)));
    pane.draw("centres", matched, Look.points(Style.colour(5), Style.shape(3, large)));
    pane.draw("centres that no row matches", unmatched, Look.rings(Style.INK, large));
    String caption =
        (mapped
                ? "The rows, and the centres where the fitted map puts them."
                : "The rows and the centres, as they were given.")
            + sample.remark()
            + (count < all.size()
                ? " Of " + all.size() + " centres, " + count + " are drawn."
                : "");
    return new Plot(
        Pane.chart(
            mapped ? "After registration" : "Before registration",
            sample.axis(model.attributeName(x), across),
            List.of(pane)),
        caption);
  }

  private static Range widened(Range range, double length) {
    return new Range(range.getCentralValue() - length / 2, range.getCentralValue() + length / 2);
  }

  private static Range extent(PlottedRows sample, List<double[]> centres, int attribute) {
    return sample.extent(attribute, centres.stream().mapToDouble(c -> c[attribute]).toArray());
  }
}
