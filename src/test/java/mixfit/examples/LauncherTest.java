package mixfit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherTest {
  @TempDir Path folder;

  @Test
  void anExampleFailsIfItWouldReplaceItsInputOrCannotPrint() throws Exception {
    Path picture = folder.resolve("in.png");
    ImageIO.write(new BufferedImage(4, 4, BufferedImage.TYPE_BYTE_GRAY), "png", picture.toFile());
    byte[] before = Files.readAllBytes(picture);
    assertThat(Launcher.run("Quantize", "" + picture, "1", "" + picture)).isEqualTo(2);
    assertThat(picture).hasBinaryContent(before);

    String[] sound = {"Quantize", "" + picture, "1", "" + folder.resolve("out.png")};
    assertThat(Launcher.run(sound)).isZero();
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    PrintStream console = System.out;
    System.setOut(new PrintStream(closed, true, StandardCharsets.UTF_8));
    try {
      assertThat(Launcher.run(sound)).isEqualTo(2);
    } finally {
      System.setOut(console);
    }
  }
}
