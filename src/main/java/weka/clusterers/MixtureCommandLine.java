package weka.clusterers;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mixfit.settings.BadInputException;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.converters.ConverterUtils.DataSource;

/**
 * Weka's command line for a clusterer, with two changes. A refusal prints as its sentence alone.
 * And cross-validation runs from here, because Weka's own looks the class up by name in a loader
 * that cannot see packages.
 */
final class MixtureCommandLine {
  /** With any of these Weka refuses or ignores {@code -x}. */
  private static final List<String> WITHOUT_FOLDS = List.of("-T", "-l", "-c", "-p", "-h", "-help");

  private MixtureCommandLine() {}

  static void run(AbstractMixture clusterer, String[] options) {
    try {
      int folds = Arrays.stream(options).anyMatch(WITHOUT_FOLDS::contains) ? 0 : folds(options);
      String[] given = options.clone();
      System.out.println(ClusterEvaluation.evaluateClusterer(clusterer, options));
      if (folds > 0) {
        System.out.println(crossValidate(clusterer, folds, given));
      }
    } catch (BadInputException refusal) {
      System.err.println(refusal.getMessage());
    } catch (Exception failure) {
      // Weka asks for help, and reports a faulty general option, by throwing its usage text.
      String message = String.valueOf(failure.getMessage());
      if (message.contains("General options")) {
        System.err.println(message);
      } else {
        throw new IllegalStateException(message, failure);
      }
    }
  }

  private static int folds(String[] options) throws Exception {
    String text = Utils.getOption('x', options);
    if (text.isEmpty()) {
      return 0;
    }
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < 2) {
      throw new BadInputException(
          "The option -x must be a whole number of folds, 2 or more, not '" + text + "'.");
    }
    return Integer.parseInt(text);
  }

  private static String crossValidate(AbstractMixture clusterer, int folds, String[] options)
      throws Exception {
    Instances data = DataSource.read(Utils.getOption('t', options));
    if (folds > data.numInstances()) {
      throw new BadInputException(
          "The option -x asks for "
              + folds
              + " folds of "
              + data.numInstances()
              + " rows: choose fewer.");
    }
    String seed = Utils.getOption('s', options);
    Random random = new Random(seed.isEmpty() ? 1 : Integer.parseInt(seed));
    // Weka shuffles here and again inside; doing the same gives the folds that its clusterers get.
    data.randomize(random);
    AbstractMixture copy = (AbstractMixture) AbstractClusterer.makeCopy(clusterer);
    copy.setJson(new File(""));
    copy.setReport(new File(""));
    double perRow = ClusterEvaluation.crossValidateModel(copy, data, folds, random);
    return folds + " fold CV Log Likelihood: " + Utils.doubleToString(perRow, 6, 4) + "\n";
  }
}
