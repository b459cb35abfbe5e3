package mixfit.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The maxima are from direct optimisation; see reference/README.md. */
class PublishedExperimentsTest {
  private static List<String> lines(Consumer<PrintStream> program) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    program.accept(new PrintStream(text, true, UTF_8));
    return text.toString(UTF_8).lines().toList();
  }

  /** Returns the numbers that follow a label, for each line that has the label. */
  private static List<double[]> figures(List<String> lines, String label) {
    return lines.stream()
        .filter(line -> line.matches(label + " .*"))
        .map(
            line ->
                Arrays.stream(line.replaceFirst(label, "").split(" +"))
                    .filter(cell -> cell.matches("-?[0-9][-.e0-9]*"))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }

  @Test
  void karlissTableIsReproducedAndTheDefaultsReachHisMaximum() {
    List<String> lines = lines(out -> new Karlis(out).run());
    List<double[]> rows = figures(lines, "(LOGLIK|PARAMETERS|GRADIENT)");
    assertThat(rows).hasSize(32);
    for (double[] row : rows) {
      assertThat(row[5]).as("iterations").isCloseTo(row[1], within(1 + row[1] / 1000));
      assertThat(row[6]).as("weight").isCloseTo(row[2], within(2e-4));
    }
    assertThat(figures(lines, "defaults"))
        .hasSize(2)
        .allSatisfy(row -> assertThat(row[4]).isCloseTo(-147.5517126222, within(1e-8)));
  }

  @Test
  void theTextbookFitIsNearTheMaximum() {
    List<String> lines = lines(TwoGaussians::run);
    double[] maximum = {0.55459, 1.08316, 0.81137, 4.65591, 0.81879, -38.913372};
    assertThat(figures(lines, "defaults, no start").get(0)).containsExactly(maximum, within(1e-4));
    assertThat(figures(lines, "EM from those figures").get(0))
        .containsExactly(maximum, within(2e-4));
    // SciPy's normal density at the book's figures.
    assertThat(figures(lines, "as printed").get(0)[5]).isCloseTo(-38.923602, within(1e-6));
  }

  @Test
  void cemmNeedsFewerCyclesThanEmWhereClustersOverlap() {
    List<double[]> cycles =
        figures(lines(out -> new Cemm(out).run()), "cycles to stop, median of 21");
    assertThat(cycles).hasSize(2);
    assertThat(cycles.get(1)[2]).isLessThan(cycles.get(1)[0]);
    assertThat(cycles.get(1)[0]).isGreaterThan(10 * cycles.get(0)[0]);
  }
}
