package mixfit.examples;

import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import mixfit.settings.BadInputException;

/** A picture of 256 greys, seen as blocks of 2 × 2 pixels. */
final class GreyImage {
  static final int WHITE = 255;

  private final int width;
  private final int height;
  private final int[] pixels;
  private final Set<String> notes = new LinkedHashSet<>();

  GreyImage(int width, int height, int[] pixels) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
  }

  static GreyImage read(Path file) {
    BufferedImage source;
    try {
      source = ImageIO.read(file.toFile());
    } catch (IOException | RuntimeException e) {
      throw new BadInputException("The picture " + file + " cannot be read: " + e.getMessage(), e);
    }
    if (source == null) {
      throw new BadInputException("The file " + file + " is no picture: give a PNG or a JPEG.");
    }
    int width = source.getWidth();
    GreyImage image = new GreyImage(width, source.getHeight(), new int[width * source.getHeight()]);
    for (int i = 0; i < image.pixels.length; i++) {
      image.pixels[i] = image.grey(source, i % width, i / width);
    }
    return image;
  }

  private int grey(BufferedImage source, int x, int y) {
    int argb = source.getRGB(x, y);
    double grey = argb & WHITE;
    if (source.getColorModel() instanceof ComponentColorModel model
        && model.getNumColorComponents() == 1) {
      // getRGB would put a gamma curve on the stored greys.
      double white = Math.pow(2, model.getComponentSize(0)) - 1;
      grey = source.getRaster().getSample(x, y, 0) * WHITE / white;
    } else if ((argb & 0xFFFFFF) != (argb & WHITE) * 0x010101) {
      grey = 0.299 * (argb >> 16 & WHITE) + 0.587 * (argb >> 8 & WHITE) + 0.114 * (argb & WHITE);
      notes.add("The picture has colour, which was turned to grey.");
    }
    if (source.getSampleModel().getDataType() == DataBuffer.TYPE_USHORT) {
      notes.add("The picture has 16 bits a sample, which were rounded to 8.");
    }
    double opacity = (argb >>> 24) / (double) WHITE;
    if (opacity < 1) {
      notes.add("The picture has transparent parts, which were laid on white.");
    }
    return (int) Math.round(opacity * grey + (1 - opacity) * WHITE);
  }

  /** Returns what reading changed. */
  List<String> notes() {
    return new ArrayList<>(notes);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** Returns the blocks, row by row. Pixels beyond an odd edge are missing cells. */
  double[][] blocks() {
    double[][] blocks = new double[(width + 1) / 2 * ((height + 1) / 2)][];
    int block = 0;
    for (int y = 0; y < height; y += 2) {
      for (int x = 0; x < width; x += 2) {
        blocks[block++] = new double[] {at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)};
      }
    }
    return blocks;
  }

  private double at(int x, int y) {
    return x < width && y < height ? pixels[y * width + x] : Double.NaN;
  }

  /** Returns a picture of this size in which each block is its code vector. */
  GreyImage decoded(double[][] codes, int[] indices) {
    int[] decoded = new int[pixels.length];
    for (int i = 0; i < decoded.length; i++) {
      int x = i % width;
      int y = i / width;
      double[] code = codes[indices[y / 2 * ((width + 1) / 2) + x / 2]];
      decoded[i] = (int) Math.max(0, Math.min(WHITE, Math.round(code[y % 2 * 2 + x % 2])));
    }
    return new GreyImage(width, height, decoded);
  }

  double meanSquaredError(GreyImage other) {
    double sum = 0;
    for (int i = 0; i < pixels.length; i++) {
      double gap = pixels[i] - other.pixels[i];
      sum += gap * gap;
    }
    return sum / pixels.length;
  }

  byte[] png() {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, width, height, pixels);
    try {
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.write(image, "png", png);
      return png.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
