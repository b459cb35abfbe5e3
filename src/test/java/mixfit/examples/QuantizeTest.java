package mixfit.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantizeTest {
  @TempDir Path folder;

  private String run(String codes, String output) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    String[] arguments = {folder + "/in.png", codes, folder + "/" + output};
    Quantize.run(arguments, new PrintStream(text, true, UTF_8));
    return text.toString(UTF_8);
  }

  private int[] decoded() throws IOException {
    BufferedImage image = ImageIO.read(folder.resolve("out.png").toFile());
    return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null);
  }

  @Test
  void theFiguresAreThoseWorkedOutByFormula() throws IOException {
    int[] pixels = {10, 10, 13, 13, 13, 13, 200, 200, 10, 10, 13, 13, 13, 13, 200, 200};
    Files.write(folder.resolve("in.png"), new GreyImage(8, 2, pixels).png());
    // Frequencies of 3/4 and 1/4 have 0.811 bits a block of 4 pixels. The squared errors are 4, 1,
    // 1 and 0, so the PSNR is 10 log10(255² / 1.5).
    assertThat(run("2", "out.png"))
        .contains("nominal: 0.250", "entropy: 0.203", "1.5000", "46.37 dB");
    assertThat(decoded()).startsWith(12, 12, 12, 12, 12, 12, 200, 200);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 6", "5, 3"})
  void aSmallPictureOfAnyShapeIsCopiedExactly(int width, int height) throws IOException {
    int[] pixels = new int[width * height];
    Arrays.setAll(pixels, i -> 17 * i);
    Files.write(folder.resolve("in.png"), new GreyImage(width, height, pixels).png());
    assertThat(run("200", "out.png")).contains("K was lowered", "exact copy");
    assertThat(decoded()).isEqualTo(pixels);
  }

  @Test
  void colourBecomesGreyWithANote() throws IOException {
    BufferedImage red = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    red.setRGB(0, 0, 0xFF0000);
    ImageIO.write(red, "png", folder.resolve("in.png").toFile());
    assertThat(run("1", "out.png")).contains("colour");
    assertThat(decoded()).containsExactly(76); // Red's luma, 0.299 × 255.
  }

  @Test
  void badArgumentsAreRefused() throws IOException {
    assertThatThrownBy(() -> run("4", "out.png")).hasMessageContaining("in.png cannot be read");
    Files.writeString(folder.resolve("in.png"), "words");
    assertThatThrownBy(() -> run("4", "out.png")).hasMessageContaining("no picture");
    assertThatThrownBy(() -> run("0", "out.png")).hasMessageContaining("codes");
    assertThatThrownBy(() -> run("4", "none/out.png"))
        .hasMessageContainingAll("Cannot write", "does not exist");
  }
}
