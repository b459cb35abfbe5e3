package mixfit.report.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import mixfit.warning.Words;
import org.jfree.chart.JFreeChart;

/** A chart, and the words that tell how to read it. */
public record Plot(JFreeChart chart, String caption) {

  /** Pixels to a point, so that an image stays sharp in print and on dense screens. */
  private static final int DENSITY = 2;

  private static final int MAX_NAMED = 4;

  /** Returns a sentence, after a space, that names any attributes which are not drawn. */
  static String leftOut(List<String> names) {
    return names.isEmpty()
        ? ""
        : " Left out as less relevant: "
            + Words.list(names.stream().map(Style::label).toList(), MAX_NAMED)
            + ".";
  }

  /** Returns the chart's title. */
  public String title() {
    return chart.getTitle().getText();
  }

  /** Returns a PNG image of the chart laid out at this size, with twice as many pixels each way. */
  public byte[] png(int width, int height) {
    BufferedImage image =
        chart.createBufferedImage(DENSITY * width, DENSITY * height, width, height, null);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO goes through a temporary file, and fails on a full disk.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
