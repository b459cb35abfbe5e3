package mixfit.examples.registration;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import javax.imageio.ImageIO;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.document.OutputFile;
import mixfit.host.Reports;
import mixfit.registration.RegistrationEngine;
import mixfit.report.plot.Plots;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Transform;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;

/** Registers an outline that is turned, enlarged, partly hidden and cluttered, and draws it. */
public final class Register {
  private static final int PANEL = 560;
  private static final int DENSITY = 2;
  private static final double DEGREES = 140;
  private static final double SCALE = 1.5;
  private static final List<Column> PLANE = List.of(Column.numeric("x"), Column.numeric("y"));

  private Register() {}

  /** Takes the default picture, and then another picture's name, or trials, large or speed. */
  public static void main(String[] arguments) throws IOException {
    String word = arguments[arguments.length > 1 ? 1 : 0];
    List<String> rest = Arrays.stream(arguments).skip(2).toList();
    switch (word) {
      case "trials" -> Trials.run(rest, System.out);
      case "large" -> LargeSets.register(System.out);
      case "speed" -> LargeSets.compareESteps(System.out);
      default -> show(Path.of(word), System.out);
    }
  }

  static void show(Path picture, PrintStream out) throws IOException {
    if (!picture.toString().toLowerCase(Locale.ROOT).endsWith(".png")
        || Files.isDirectory(picture)
        || !Files.isWritable(picture.toAbsolutePath().resolveSibling("."))) {
      throw new BadInputException(
          "Give a .png file that can be written, or trials, large or speed, not " + picture + ".");
    }
    OutputFile file = OutputFile.checked(picture);
    Random random = new Random(1);
    Scene scene =
        Scene.of(Scene.curve(60, 2, 3), Scene.turn(DEGREES, SCALE), 50, 15, 0.3, random)
            .withClutter(150, 0.1, random);
    Settings settings =
        Settings.of(Family.REGISTRATION)
            .with(Options.TRANSFORM, Transform.SIMILARITY)
            .with(Options.NOISE, true);
    Table rows = ArrayTable.of(PLANE, scene.rows());
    ModelDocument model =
        RegistrationEngine.fit(
            rows, ArrayTable.of(PLANE, scene.centres()), settings, Progress.NONE);
    ModelDocument.Registration map = Objects.requireNonNull(model.transform());
    out.println(Reports.text(model));
    file.write(bytes -> draw(Reports.plots(model, rows), bytes));
    out.printf(
        Locale.ROOT,
        "The rows were made with a turn of %.0f degrees and a scale of %.1f; 10 of the 60 centres"
            + " have none,%nand 150 rows are clutter. No centre is more than %.3f from its true"
            + " place.%nThe picture is %s%n",
        DEGREES,
        SCALE,
        scene.error(map.matrix(), map.translation()),
        picture);
  }

  private static void draw(Plots plots, OutputStream bytes) throws IOException {
    BufferedImage image =
        new BufferedImage(2 * DENSITY * PANEL, DENSITY * PANEL, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    for (int side = 0; side < 2; side++) {
      Rectangle2D panel = new Rectangle2D.Double(side * PANEL, 0, PANEL, PANEL);
      plots.views().get(side).drawing().draw(0, 1).chart().draw(graphics, panel);
    }
    graphics.dispose();
    ImageIO.write(image, "png", bytes);
  }
}
