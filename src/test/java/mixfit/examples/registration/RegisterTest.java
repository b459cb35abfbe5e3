package mixfit.examples.registration;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegisterTest {
  /** The scene is turned by 140 degrees, and 10 of its centres have no rows. */
  @Test
  void findsTheTurnAndDrawsBothSets(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Path file = folder.resolve("picture.png");
    Register.show(file, new PrintStream(text, true, StandardCharsets.UTF_8));
    assertThat(text.toString(StandardCharsets.UTF_8))
        .containsPattern("Rotation +(139\\.[89]|140\\.[01])")
        .contains("10 centres");
    BufferedImage image = ImageIO.read(file.toFile());
    int half = image.getWidth() / 2;
    for (int left : new int[] {0, half}) {
      int[] pixels = image.getRGB(left, 0, half, image.getHeight(), null, 0, half);
      assertThat(Arrays.stream(pixels).filter(rgb -> (rgb >> 16 & 255) > (rgb & 255) + 100).count())
          .as("the centres' orange")
          .isGreaterThan(2000);
    }
  }
}
