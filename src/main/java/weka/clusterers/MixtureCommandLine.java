package weka.clusterers;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mixfit.document.ModelDocument;
import mixfit.document.OutputFile;
import mixfit.host.Assignments;
import mixfit.host.InputRows;
import mixfit.host.Origin;
import mixfit.host.OutputKind;
import mixfit.host.Outputs;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.reading.ReadSettings;
import mixfit.warning.Failures;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.clusterers.mixture.Commands;
import weka.clusterers.mixture.DataFile;
import weka.clusterers.mixture.GeneralOptions;
import weka.clusterers.mixture.ModelFile;
import weka.clusterers.mixture.ReadOptions;
import weka.clusterers.mixture.WekaOptions;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Range;
import weka.core.Utils;
import weka.filters.Filter;
import weka.filters.unsupervised.attribute.Remove;

/**
 * Weka's command line for a clusterer, with its options and its output. Weka's own takes only the
 * names of files, which it reads with its own loaders, and it cannot cross-validate a package's
 * class; so the steps are taken here.
 */
final class MixtureCommandLine {
  private static final String TRAINING = "\n\n=== Clustering stats for training data ===\n\n";
  private static final String TESTING = "\n\n=== Clustering stats for testing data ===\n\n";

  private final AbstractMixture mixture;
  private final ReadSettings reading;
  private final @Nullable DataFile train;
  private final @Nullable DataFile test;
  private final String load;
  private final String save;
  private final String assignments;
  private final String shown;
  private final String classColumn;
  private final int folds;
  private final int seed;
  private final List<Path> inputs = new ArrayList<>();
  private final List<String> failed = new ArrayList<>();
  private final Failures failures = failed::add;
  private final StringBuilder text = new StringBuilder();
  private final Set<String> told = new HashSet<>();
  private long unclustered;

  private MixtureCommandLine(AbstractMixture mixture, String[] options) throws Exception {
    this.mixture = mixture;
    if (Utils.getFlag('h', options.clone()) || Utils.getFlag("help", options.clone())) {
      throw help(mixture, options);
    }
    reading = ReadOptions.take(options);
    String trainName = Utils.getOption('t', options);
    String testName = Utils.getOption('T', options);
    load = WekaOptions.resolved(Utils.getOption('l', options), null);
    save = WekaOptions.resolved(Utils.getOption('d', options), null);
    // The fit would write its own rows, whereas here they are the file's, or those of -T.
    assignments = WekaOptions.resolved(Utils.getOption(Options.ASSIGNMENTS.name(), options), null);
    shown = Utils.getOption('p', options);
    classColumn = Utils.getOption('c', options);
    folds = GeneralOptions.folds(options, 0);
    seed = GeneralOptions.whole("s", options, 1);
    // These two mean nothing to a mixture, which draws no graph and is always fitted in a batch.
    Utils.getOption('g', options);
    Utils.getFlag("force-batch-training", options);
    if (load.isEmpty() ? trainName.isEmpty() : trainName.isEmpty() && testName.isEmpty()) {
      throw new BadInputException(
          "There is nothing to read: give -t FILE to fit, or -l MODEL -T FILE to score, or see"
              + " -h.");
    }
    if (!load.isEmpty() && !trainName.isEmpty() && shown.isEmpty()) {
      throw new BadInputException("A loaded model is not fitted again: give the file with -T.");
    }
    if (load.isEmpty()) {
      mixture.setOptions(options);
    }
    Utils.checkForRemainingOptions(options);
    train = file(trainName);
    test = file(testName);
    if (train != null && test != null) {
      test.markFurther();
    }
  }

  static void run(AbstractMixture mixture, String[] options) {
    Commands.run(
        mixture,
        options,
        () -> {
          MixtureCommandLine command = new MixtureCommandLine(mixture, options);
          try {
            command.evaluate();
          } finally {
            // A faulty test file or a failed fold does not cost the panel.
            if (!command.text.isEmpty()) {
              System.out.println(command.text);
            }
          }
          if (command.unclustered > 0) {
            throw new BadInputException(
                Words.count(command.unclustered, "row")
                    + " could not be scored, for the reason above.");
          }
        });
  }

  static String evaluate(AbstractMixture mixture, String[] options) throws Exception {
    MixtureCommandLine command = new MixtureCommandLine(mixture, options);
    command.evaluate();
    return command.text.toString();
  }

  /** Does all that can be done, and only then fails for an extra that failed. */
  private void evaluate() throws Exception {
    try {
      fitAndScore();
    } catch (Exception later) {
      failed.forEach(System.err::println);
      throw later;
    }
    if (!failed.isEmpty()) {
      throw new BadInputException(String.join("\n", failed));
    }
  }

  private void fitAndScore() throws Exception {
    if (!load.isEmpty()) {
      inputs.add(Path.of(load));
    }
    OutputFile saved = save.isEmpty() ? null : OutputKind.WEKA_MODEL.checked(Path.of(save), inputs);
    if (!load.isEmpty() || train == null) {
      Outputs outputs = checkedOutputs(Settings.of(mixture.family()));
      Object[] model = ModelFile.read(load, Clusterer.class);
      if (!assignments.isEmpty() && !(model[0] instanceof AbstractMixture)) {
        throw Words.refusal(
            "The model in %s is a %s, whose rows -assignments cannot write: give a mixture's own"
                + " model, or use -p.",
            load, model[0].getClass().getSimpleName());
      }
      score((Clusterer) model[0], null);
      if (model[0] instanceof AbstractMixture loaded) {
        saveRows(outputs, loaded, null);
      }
      save(saved, model);
      return;
    }
    Outputs outputs = checkedOutputs(mixture.settings()); // Before a large file is read.
    Instances data = train.read();
    setClass(data);
    mixture.setOrigin(new Origin(inputs, reading, train.notes(), train.provenance(data)));
    if (data.classIndex() >= 0) {
      text.append(compareWithClass(data));
      saveRows(outputs, mixture, data);
      return;
    }
    if (folds > data.numInstances()) {
      throw Words.refusal(
          "The option -x asks for %d folds of %d rows: choose fewer.", folds, data.numInstances());
    }
    mixture.buildClusterer(data);
    save(saved, mixture, data.stringFreeStructure());
    score(mixture, data);
    saveRows(outputs, mixture, data);
    if (folds > 0 && test == null && shown.isEmpty()) {
      text.append('\n').append(crossValidate(data));
    }
  }

  private static Exception help(AbstractMixture mixture, String[] options) {
    try {
      return new Exception(ClusterEvaluation.evaluateClusterer(mixture, options));
    } catch (Exception usage) {
      return new Exception(usage.getMessage() + ReadOptions.usage(), usage);
    }
  }

  private @Nullable DataFile file(String name) {
    if (name.isEmpty()) {
      return null;
    }
    DataFile file = new DataFile(name, reading);
    file.path().ifPresent(inputs::add);
    return file;
  }

  /** Checks the files to write. The saved model must not replace a file of another option. */
  private Outputs checkedOutputs(Settings own) {
    Settings settings = own.withText(Options.ASSIGNMENTS, assignments);
    for (Option<Path> option :
        List.of(
            Options.JSON, Options.REPORT, Options.ASSIGNMENTS, Options.START, Options.CENTRES)) {
      if (!save.isEmpty()) {
        settings
            .find(option)
            .ifPresent(path -> Outputs.requireApart("-d", Path.of(save), option.name(), path));
      }
    }
    return Outputs.checked(settings, inputs);
  }

  /** Saves the rows that -p would print: those of -T if it is given. */
  private void saveRows(Outputs outputs, AbstractMixture model, @Nullable Instances fitted) {
    ModelDocument document =
        model
            .document()
            .orElseThrow(
                () ->
                    Words.refusal(
                        "The clusterer in %s was never fitted: give a file written by -d.", load));
    Supplier<InputRows> rows =
        () -> test == null ? Objects.requireNonNull(train).rows(fitted) : test.rows(null);
    outputs.requireNotLoaded(rows);
    Assignments.Saved saved = outputs.writeRows(document, rows, count -> {}, failures);
    saved.warnings().forEach(this::tell);
  }

  /** Prints a warning, unless an earlier pass over the same rows has. */
  private void tell(String warning) {
    if (told.add(warning)) {
      System.err.println(warning);
    }
  }

  private void setClass(Instances data) {
    GeneralOptions.setClass(data, classColumn);
    GeneralOptions.requireNominalClass(data);
    if (data.classIndex() >= 0 && (folds > 0 || test != null || !save.isEmpty())) {
      throw new BadInputException(
          "Clusters are compared with a class only on the training data: leave out -c, or else -x,"
              + " -T and -d.");
    }
  }

  private String compareWithClass(Instances data) throws Exception {
    Remove withoutClass = new Remove();
    withoutClass.setAttributeIndicesArray(new int[] {data.classIndex()});
    withoutClass.setInputFormat(data);
    mixture.buildClusterer(Filter.useFilter(data, withoutClass));
    ClusterEvaluation evaluation = new ClusterEvaluation();
    evaluation.setClusterer(mixture);
    evaluation.evaluateClusterer(data);
    return TRAINING + evaluation.clusterResultsToString();
  }

  private void score(Clusterer clusterer, @Nullable Instances fitted) throws Exception {
    ClusterCounts counts = new ClusterCounts(clusterer);
    if (!shown.isEmpty()) {
      Range cells = shown.equals("0") ? null : range();
      Consumer<Instance> print = row -> text.append(counts.assignment(row, cells));
      if (test == null && fitted != null) {
        fitted.forEach(print);
      } else {
        Objects.requireNonNull(test == null ? train : test).forEachRow(print);
      }
    } else {
      text.append(clusterer).append(TRAINING);
      if (fitted != null) {
        ClusterCounts own = new ClusterCounts(clusterer);
        fitted.forEach(own::add);
        unclustered += own.unclustered();
        text.append(own.text());
        own.warning().ifPresent(this::tell);
      }
      if (test != null) {
        test.forEachRow(counts::add);
        text.append(TESTING).append(counts.text());
      }
    }
    unclustered += counts.unclustered();
    counts.warning().ifPresent(this::tell);
  }

  private Range range() {
    if (!shown.matches("((first|last|\\d+)[-,]?)+")) {
      throw Words.refusal("The option -p must be 0 or a range such as 1-3,last, not '%s'.", shown);
    }
    return new Range(shown);
  }

  private void save(@Nullable OutputFile file, Object... objects) {
    if (file != null) {
      failures.attempt("Saving the model", () -> ModelFile.write(file, save, objects));
    }
  }

  private String crossValidate(Instances data) throws Exception {
    Random random = new Random(seed);
    // Weka shuffles here and again inside; doing the same gives the folds that its clusterers get.
    data.randomize(random);
    AbstractMixture copy = (AbstractMixture) AbstractClusterer.makeCopy(mixture);
    copy.setJson(new File(""));
    copy.setReport(new File(""));
    copy.setOrigin(new Origin(inputs, reading, List.of()));
    double perRow = ClusterEvaluation.crossValidateModel(copy, data, folds, random);
    return folds + " fold CV Log Likelihood: " + Utils.doubleToString(perRow, 6, 4) + "\n";
  }
}
