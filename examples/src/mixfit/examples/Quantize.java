package mixfit.examples;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mixfit.document.OutputFile;
import mixfit.host.OutputKind;
import mixfit.quantise.Codebook;
import mixfit.quantise.Quantiser;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Table;

/** Codes a greyscale picture in blocks of 2 × 2 pixels, and reports the rate and the distortion. */
public final class Quantize {
  private Quantize() {}

  /** Takes the picture, the number of codes, and the file for the decoded picture. */
  public static void main(String[] arguments) {
    run(arguments, System.out);
  }

  static void run(String[] arguments, PrintStream out) {
    if (arguments.length != 3 || !arguments[1].matches("-?\\d{1,9}")) {
      throw new BadInputException("Give IN.png K OUT.png, where K is the number of codes.");
    }
    Quantiser wanted = quantiser(Integer.parseInt(arguments[1]));
    OutputFile target =
        OutputKind.RESULT.checked(Path.of(arguments[2]), List.of(Path.of(arguments[0])));
    GreyImage image = GreyImage.read(Path.of(arguments[0]));
    image.notes().forEach(note -> out.println("Note: " + note));
    double[][] blocks = image.blocks();

    long began = System.nanoTime();
    Table table = ArrayTable.of(blocks);
    int codes = wanted.codesThatFit(table);
    Codebook codebook = quantiser(codes).learn(table);
    int[] indices = Arrays.stream(blocks).parallel().mapToInt(codebook::nearest).toArray();
    double seconds = (System.nanoTime() - began) / 1e9;

    if (codes < wanted.codes()) {
      out.println("Note: K was lowered to " + codes + ", the number of distinct blocks.");
    }
    GreyImage decoded = image.decoded(codebook.codes(), indices);
    target.write(decoded.png());
    report(image, decoded, codes, indices, out);
    out.printf(Locale.ROOT, "Seconds to learn and code: %.2f%n", seconds);
  }

  private static Quantiser quantiser(int codes) {
    return new Quantiser(codes, 0, Quantiser.USUAL_STARTS, 1, 0);
  }

  private static void report(
      GreyImage image, GreyImage decoded, int codes, int[] indices, PrintStream out) {
    double blocksPerPixel = indices.length / ((double) image.width() * image.height());
    double error = image.meanSquaredError(decoded);
    double psnr = 10 * Math.log10(GreyImage.WHITE * GreyImage.WHITE / error);
    out.printf(
        Locale.ROOT,
        "%d x %d pixels in %d blocks, K = %d%n"
            + "Bits per pixel, nominal: %.3f%n"
            + "Bits per pixel, by entropy: %.3f%n"
            + "Mean squared error: %.4f%n"
            + "PSNR: %s%n",
        image.width(),
        image.height(),
        indices.length,
        codes,
        blocksPerPixel * bits(codes),
        blocksPerPixel * entropy(indices, codes),
        error,
        error == 0 ? "infinite (an exact copy)" : String.format(Locale.ROOT, "%.2f dB", psnr));
  }

  private static double entropy(int[] indices, int codes) {
    double[] counts = new double[codes];
    for (int index : indices) {
      counts[index]++;
    }
    return Arrays.stream(counts)
        .filter(count -> count > 0)
        .map(count -> count / indices.length * bits(indices.length / count))
        .sum();
  }

  private static double bits(double choices) {
    return Math.log(choices) / Math.log(2);
  }
}
