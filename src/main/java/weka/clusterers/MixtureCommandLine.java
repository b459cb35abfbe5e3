package weka.clusterers;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mixfit.document.OutputFile;
import mixfit.settings.BadInputException;
import weka.clusterers.mixture.CommandErrors;
import weka.clusterers.mixture.DataFiles;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.converters.ConverterUtils.DataSource;

/**
 * Weka's command line for a clusterer, with three changes. A refusal prints as its sentence alone.
 * The files are checked first. And cross-validation runs from here, because Weka's own looks the
 * class up by name in a loader that cannot see packages.
 */
final class MixtureCommandLine {
  /** With any of these Weka refuses or ignores {@code -x}. */
  private static final List<String> WITHOUT_FOLDS = List.of("-T", "-l", "-c", "-p", "-h", "-help");

  private MixtureCommandLine() {}

  static void run(AbstractMixture clusterer, String[] options) {
    CommandErrors.printWithoutTrace(() -> System.out.println(evaluate(clusterer, options)));
  }

  static String evaluate(AbstractMixture clusterer, String[] options) throws Exception {
    int folds = Arrays.stream(options).anyMatch(WITHOUT_FOLDS::contains) ? 0 : folds(options);
    String model = Utils.getOption('d', options.clone());
    if (!model.isEmpty()) {
      OutputFile.checked(Path.of(model));
    }
    try (DataFiles files = new DataFiles()) {
      for (char flag : new char[] {'t', 'T'}) {
        int value = Utils.getOptionPos(flag, options) + 1;
        if (value > 0 && value < options.length) {
          options[value] = files.prepare(options[value]);
        }
      }
      String[] given = options.clone();
      String result = ClusterEvaluation.evaluateClusterer(clusterer, options);
      return folds > 0 ? result + "\n" + crossValidate(clusterer, folds, given) : result;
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
