package weka.classifiers.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mixfit.settings.BadInputException;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.classifiers.evaluation.output.prediction.AbstractOutput;
import weka.classifiers.evaluation.output.prediction.PlainText;
import weka.clusterers.mixture.GeneralOptions;
import weka.clusterers.mixture.WekaOptions;
import weka.core.Utils;

/** Weka's general options for a classifier. The name of a file that is not given is empty. */
final class EvaluationOptions {
  private static final int USUAL_FOLDS = 10;

  /** The rows on which a classifier is judged. */
  enum Trial {
    TEST_FILE,
    SPLIT,
    FOLDS,
    TRAINING_ROWS
  }

  final String train;
  final String test;
  final String load;
  final String save;
  final String costs;
  final String curve;
  final String curveClass;
  final String classColumn;
  final Trial trial;
  final int folds;
  final int seed;
  final double percentage;
  final boolean keepsOrder;
  final boolean showsModel;
  final boolean showsRefits;
  final boolean showsTraining;
  final boolean showsClasses;
  final boolean showsComplexity;
  final boolean showsMargins;
  final boolean discardsPredictions;
  final List<String> toggledMetrics;
  final @Nullable AbstractOutput predictions;

  /** Takes them out of the arguments, and refuses those that contradict each other. */
  EvaluationOptions(String[] options) throws Exception {
    train = Utils.getOption('t', options);
    test = Utils.getOption('T', options);
    load = WekaOptions.resolved(Utils.getOption('l', options), null);
    save = Utils.getOption('d', options);
    costs = WekaOptions.resolved(Utils.getOption('m', options), null);
    curve = Utils.getOption("threshold-file", options);
    curveClass = Utils.getOption("threshold-label", options);
    classColumn = Utils.getOption('c', options);
    int askedFolds = GeneralOptions.folds(options, 0);
    folds = askedFolds > 0 ? askedFolds : USUAL_FOLDS;
    seed = GeneralOptions.whole("s", options, 1);
    percentage = percentage(Utils.getOption("split-percentage", options));
    boolean noFolds = Utils.getFlag("no-cv", options);
    trial =
        !test.isEmpty()
            ? Trial.TEST_FILE
            : percentage > 0 ? Trial.SPLIT : noFolds ? Trial.TRAINING_ROWS : Trial.FOLDS;
    keepsOrder = Utils.getFlag("preserve-order", options);
    showsModel = !Utils.getFlag('o', options);
    showsRefits = Utils.getFlag("output-models-for-training-splits", options);
    showsTraining = !Utils.getFlag('v', options);
    showsClasses = !Utils.getFlag("do-not-output-per-class-statistics", options);
    showsComplexity = Utils.getFlag('k', options);
    showsMargins = Utils.getFlag('r', options);
    discardsPredictions = Utils.getFlag("no-predictions", options);
    toggledMetrics =
        Arrays.stream(Utils.getOption("toggle", options).split(","))
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .filter(name -> !name.isEmpty())
            .toList();
    predictions = predictions(options);
    // These mean nothing to a classifier that is always fitted in one batch.
    for (String flag : List.of("force-batch-training", "continue-iterating", "clean-up")) {
      Utils.getFlag(flag, options);
    }
    refuseIf(
        Utils.getFlag('g', options) || !Utils.getOption('z', options).isEmpty(),
        "A mixture has no graph and no source code: leave out -g and -z.");
    refuseIf(
        percentage > 0 && (askedFolds > 0 || !test.isEmpty()),
        "The option -split-percentage goes with neither -x nor -T: choose one.");
    refuseIf(loadsModel() && askedFolds > 0, "A loaded model is not fitted again: leave out -x.");
    check();
  }

  /** Weka saves only a classifier's options as XML, so -l then gives no fitted model. */
  boolean loadsModel() {
    return !load.isEmpty() && !load.endsWith(".xml");
  }

  private void check() {
    refuseIf(
        loadsModel() ? train.isEmpty() && test.isEmpty() : train.isEmpty(),
        "There is nothing to read: give -t FILE to fit, or -l MODEL -T FILE to score, or see -h.");
    refuseIf(
        loadsModel() && !train.isEmpty(),
        "A loaded model is not fitted again: give the file with -T.");
    refuseIf(
        keepsOrder && trial != Trial.SPLIT, "The option -preserve-order needs -split-percentage.");
    refuseIf(
        showsRefits && trial != Trial.SPLIT && trial != Trial.FOLDS,
        "The option -output-models-for-training-splits needs cross-validation or a split.");
    refuseIf(showsComplexity && train.isEmpty(), "The option -k needs the training rows of -t.");
    refuseIf(
        (predictions == null ? 0 : 1) + (curve.isEmpty() ? 0 : 1) + (discardsPredictions ? 1 : 0)
            > 1,
        "Give only one of -classifications or -p, -threshold-file, and -no-predictions.");
    refuseIf(
        trial == Trial.TRAINING_ROWS && !showsTraining && (showsMargins || !curve.isEmpty()),
        "With -no-cv and -v no rows are tested: leave out one, or else -r and -threshold-file.");
  }

  private static double percentage(String text) {
    double value = text.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(text) : 0;
    if (!text.isEmpty() && (value <= 0 || value >= 100)) {
      throw Words.refusal(
          "The option -split-percentage must be a number between 0 and 100, not '%s'.", text);
    }
    return value;
  }

  private static @Nullable AbstractOutput predictions(String[] options) throws Exception {
    String format = Utils.getOption("classifications", options);
    String shown = Utils.getOption('p', options);
    if (!format.isEmpty()) {
      AbstractOutput output = AbstractOutput.fromCommandline(format);
      if (output == null) {
        throw Words.refusal(
            "The option -classifications must name one of Weka's outputs, such as CSV, with its"
                + " options, not '%s'.",
            format);
      }
      return output;
    }
    boolean distribution = Utils.getFlag("distribution", options);
    refuseIf(distribution && shown.isEmpty(), "The option -distribution needs -p.");
    if (shown.isEmpty()) {
      return null;
    }
    PlainText output = new PlainText();
    output.setOutputDistribution(distribution);
    if (!shown.equals("0")) {
      output.setAttributes(shown);
    }
    return output;
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new BadInputException(message);
    }
  }
}
