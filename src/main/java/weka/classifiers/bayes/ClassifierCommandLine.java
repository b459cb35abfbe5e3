package weka.classifiers.bayes;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.table.reading.ReadSettings;
import mixfit.warning.Failures;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.classifiers.CostMatrix;
import weka.classifiers.bayes.EvaluationOptions.Trial;
import weka.classifiers.evaluation.Evaluation;
import weka.classifiers.evaluation.ThresholdCurve;
import weka.classifiers.evaluation.output.prediction.AbstractOutput;
import weka.classifiers.xml.XMLClassifier;
import weka.clusterers.mixture.Commands;
import weka.clusterers.mixture.DataFile;
import weka.clusterers.mixture.GeneralOptions;
import weka.clusterers.mixture.ModelFile;
import weka.clusterers.mixture.ReadInstances;
import weka.clusterers.mixture.ReadOptions;
import weka.clusterers.mixture.SharedHeader;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionHandler;
import weka.core.Utils;
import weka.core.xml.XMLOptions;

/**
 * Weka's command line for the classifier, with its options and its output. Weka's own reads with
 * its own loaders and writes over any file, so the steps are taken here; the figures are Weka's.
 */
@SuppressWarnings("JdkObsolete") // Weka prints into a StringBuffer.
final class ClassifierCommandLine {
  private final EvaluationOptions options;
  private final ClassifierFiles files;
  private final String ownOptions;
  private final Classifier unfitted;
  private final StringBuffer text;
  private MixtureDiscriminant classifier;
  private @Nullable CostMatrix costs;

  /** Rows under one header, which come one at a time. */
  private record Rows(String name, Instances header, Consumer<Consumer<Instance>> visit) {
    static Rows of(String name, Instances data) {
      return new Rows(name, new Instances(data, 0), data::forEach);
    }
  }

  /** What is done with a row and its classes' probabilities. */
  private interface Judge {
    void accept(double[] probabilities, Instance row, int number) throws Exception;
  }

  private ClassifierCommandLine(
      MixtureDiscriminant classifier, String[] given, StringBuffer text, Failures failures)
      throws Exception {
    this.classifier = classifier;
    this.text = text;
    if (Utils.getFlag('h', given.clone()) || Utils.getFlag("help", given.clone())) {
      throw help(classifier, given);
    }
    String xml = Utils.getOption("xml", given);
    String[] rest = xml.isEmpty() ? given : new XMLOptions(xml).toArray();
    ReadSettings reading = ReadOptions.take(rest);
    options = new EvaluationOptions(rest);
    if (!options.load.isEmpty() && !options.loadsModel()) {
      String[] saved = ((OptionHandler) new XMLClassifier().read(options.load)).getOptions();
      rest = Stream.of(saved, rest).flatMap(Stream::of).toArray(String[]::new);
    }
    ownOptions =
        Arrays.stream(rest)
            .filter(word -> !word.isEmpty())
            .map(word -> (word.contains(" ") ? '"' + word + '"' : word) + " ")
            .collect(Collectors.joining());
    if (!options.loadsModel()) {
      classifier.setOptions(rest);
    }
    Utils.checkForRemainingOptions(rest);
    unfitted = AbstractClassifier.makeCopy(classifier);
    files = new ClassifierFiles(options, reading, xml.contains("<") ? "" : xml, failures);
  }

  static void run(MixtureDiscriminant classifier, String[] options) {
    Commands.run(
        classifier,
        options,
        () -> {
          StringBuffer text = new StringBuffer();
          try {
            evaluate(classifier, options, text, Commands::warnOfFailure);
          } finally {
            // A faulty test file or a failed fold does not cost the panel.
            if (!text.isEmpty()) {
              System.out.println(text);
            }
          }
        });
  }

  static void evaluate(
      MixtureDiscriminant classifier, String[] options, StringBuffer text, Failures failures)
      throws Exception {
    new ClassifierCommandLine(classifier, options, text, failures).evaluate();
  }

  private static Exception help(Classifier classifier, String[] options) {
    try {
      return new Exception(Evaluation.evaluateModel(classifier, options));
    } catch (Exception usage) {
      return new Exception(usage.getMessage() + ReadOptions.usage(), usage);
    }
  }

  private void evaluate() throws Exception {
    Instances data = files.train == null ? load() : withClass(files.train.read());
    if (options.trial == Trial.FOLDS && options.folds > data.size()) {
      throw Words.refusal(
          "There are %d folds for %d rows: choose fewer with -x, or give -no-cv.",
          options.folds, data.size());
    }
    int curveClass =
        options.curveClass.isEmpty() ? 0 : data.classAttribute().indexOfValue(options.curveClass);
    if (curveClass < 0) {
      throw Words.refusal("There is no class '%s' for -threshold-label.", options.curveClass);
    }
    costs = files.costs(data.numClasses());
    long began = System.nanoTime();
    if (files.train != null && needsFullFit()) {
      classifier.buildClassifier(data);
    }
    String seconds = secondsSince(began);
    files.saveModel(classifier, data.stringFreeStructure());
    if (options.showsModel && !options.showsMargins && options.predictions == null) {
      text.append(ownOptions.isEmpty() ? "" : "\nOptions: " + ownOptions + "\n");
      text.append("\n=== Classifier model (full training set) ===\n\n" + classifier + "\n");
      text.append("\nTime taken to build model: " + seconds + "\n");
    }
    if (costs != null && !options.showsMargins) {
      text.append("\n=== Evaluation Cost Matrix ===\n\n").append(costs);
    }
    if (options.predictions != null) {
      predict(data, options.predictions);
    } else if (options.trial != Trial.TRAINING_ROWS || options.showsTraining) {
      Evaluation result = judge(data);
      files.saveCurve(() -> new ThresholdCurve().getCurve(result.predictions(), curveClass));
    }
  }

  private boolean needsFullFit() {
    return options.showsModel
        || options.showsTraining
        || !options.save.isEmpty()
        || options.trial == Trial.TEST_FILE
        || options.trial == Trial.TRAINING_ROWS;
  }

  /** Loads the model, and returns its training header. Without one, the test file's must do. */
  private Instances load() {
    Object[] saved = ModelFile.read(options.load, Classifier.class);
    if (!(saved[0] instanceof MixtureDiscriminant loaded)) {
      throw Words.refusal(
          "The model in %s is a %s: give it to that classifier's command.",
          options.load, saved[0].getClass().getSimpleName());
    }
    classifier = loaded;
    return saved.length > 1 && saved[1] instanceof Instances header && header.classIndex() >= 0
        ? header
        : withClass(new Instances(Objects.requireNonNull(files.test).header(), 0));
  }

  private Instances withClass(Instances data) {
    GeneralOptions.setClass(data, options.classColumn);
    if (data.classIndex() < 0) {
      data.setClassIndex(data.numAttributes() - 1);
    }
    GeneralOptions.requireNominalClass(data);
    return data;
  }

  private Rows testRows(Instances training) {
    DataFile file = Objects.requireNonNull(files.test);
    SharedHeader shared = SharedHeader.ofClass(training, file);
    return new Rows(
        "test data",
        shared.header(),
        visitor -> file.forEachRow(row -> visitor.accept(shared.convert(row))));
  }

  /** Fits the classifier afresh to the first part of a split, and returns both parts. */
  private Instances[] refitToSplit(Instances data) throws Exception {
    Instances ordered = new Instances(data);
    if (!options.keepsOrder) {
      ordered.randomize(new Random(options.seed));
    }
    int size = (int) Math.round(data.size() * options.percentage / 100);
    Instances first = new Instances(ordered, 0, size);
    classifier = (MixtureDiscriminant) AbstractClassifier.makeCopy(unfitted);
    classifier.buildClassifier(first);
    return new Instances[] {first, new Instances(ordered, size, data.size() - size)};
  }

  private void predict(Instances data, AbstractOutput output) throws Exception {
    StringBuffer lines = new StringBuffer();
    output.setBuffer(lines);
    String place = "under cross-validation";
    Instances header = data;
    if (options.trial == Trial.FOLDS) {
      evaluation(data)
          .crossValidateModel(unfitted, data, options.folds, new Random(options.seed), output);
    } else {
      Rows rows =
          switch (options.trial) {
            case TEST_FILE -> testRows(data);
            case SPLIT -> Rows.of("test split", refitToSplit(data)[1]);
            default -> Rows.of("training data", data);
          };
      place = "on " + rows.name();
      header = rows.header();
      output.setHeader(header);
      output.printHeader();
      score(rows, output::printClassification);
      output.printFooter();
    }
    boolean saved = files.savePredictions(lines.toString(), ReadInstances.charset(header));
    text.append("\n\n=== Predictions " + place + " ===\n\n");
    text.append(saved && output.getSuppressOutput() ? "" : lines);
  }

  private Evaluation judge(Instances data) throws Exception {
    Rows training = Rows.of("training data", data);
    if (options.trial == Trial.TRAINING_ROWS) {
      return test(training, data);
    }
    if (files.train != null && options.showsTraining && !options.showsMargins) {
      test(training, data);
    }
    if (options.trial == Trial.TEST_FILE) {
      return test(testRows(data), files.train == null ? null : data);
    }
    if (options.trial == Trial.SPLIT) {
      Instances[] parts = refitToSplit(data);
      if (options.showsRefits && !options.showsMargins) {
        text.append("\n=== Classifier model (training split) ===\n\n" + classifier + "\n");
      }
      return test(Rows.of("test split", parts[1]), parts[0]);
    }
    Evaluation result = evaluation(data);
    long began = System.nanoTime();
    Object[] panels =
        options.showsRefits && !options.showsMargins ? new Object[] {text} : new Object[0];
    result.crossValidateModel(unfitted, data, options.folds, new Random(options.seed), panels);
    String time = "perform cross-validation: " + secondsSince(began);
    report(result, time, "\n\n\n=== Stratified cross-validation ===\n");
    return result;
  }

  /**
   * Tests the classifier on rows, against the classes' frequencies in those that it learnt from.
   */
  private Evaluation test(Rows rows, @Nullable Instances learnt) throws Exception {
    Evaluation result = evaluation(rows.header());
    if (learnt == null) {
      result.useNoPriors();
    } else {
      result.setPriors(learnt);
    }
    long began = System.nanoTime();
    score(rows, (shares, row, number) -> result.evaluateModelOnceAndRecordPrediction(shares, row));
    String time = "test model on " + rows.name() + ": " + secondsSince(began);
    report(result, time, "\n\n=== Error on " + rows.name() + " ===\n");
    return result;
  }

  /** A class that only these rows have gets the probability 0. */
  private void score(Rows rows, Judge judge) {
    int[] done = {0};
    rows.visit()
        .accept(
            row -> {
              double[] shares = classifier.distributionForInstance(row);
              try {
                judge.accept(
                    Arrays.copyOf(shares, Math.max(shares.length, row.numClasses())),
                    row,
                    done[0]++);
              } catch (Exception failure) {
                throw new BadInputException(
                    Words.format("Weka cannot evaluate row %d (%s).", done[0], failure), failure);
              }
            });
  }

  private Evaluation evaluation(Instances header) throws Exception {
    Evaluation result = new Evaluation(new Instances(header, 0), costs);
    result.setDiscardPredictions(options.discardsPredictions);
    result.toggleEvalMetrics(options.toggledMetrics);
    return result;
  }

  private void report(Evaluation result, String time, String title) throws Exception {
    if (options.showsMargins) {
      text.append(result.toCumulativeMarginDistributionString());
      return;
    }
    text.append("\nTime taken to " + time);
    text.append(result.toSummaryString(title, options.showsComplexity));
    if (options.showsClasses) {
      text.append("\n\n").append(result.toClassDetailsString());
    }
    text.append("\n\n").append(result.toMatrixString());
  }

  private static String secondsSince(long began) {
    return Utils.doubleToString((System.nanoTime() - began) / 1e9, 2) + " seconds";
  }
}
