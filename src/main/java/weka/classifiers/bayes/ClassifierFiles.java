package weka.classifiers.bayes;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import mixfit.document.OutputFile;
import mixfit.host.OutputKind;
import mixfit.settings.BadInputException;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.Source;
import mixfit.warning.Failures;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.classifiers.CostMatrix;
import weka.classifiers.evaluation.output.prediction.AbstractOutput;
import weka.classifiers.xml.XMLClassifier;
import weka.clusterers.mixture.CommandFiles;
import weka.clusterers.mixture.DataFile;
import weka.clusterers.mixture.ModelFile;
import weka.core.Instances;
import weka.core.converters.AbstractFileSaver;
import weka.core.converters.ArffSaver;
import weka.core.converters.ConverterUtils;

/** The files of the classifier's command line. The outputs are checked before a row is read. */
final class ClassifierFiles {
  final @Nullable DataFile train;
  final @Nullable DataFile test;

  private final EvaluationOptions options;
  private final Failures failures;
  private final @Nullable OutputFile model;
  private final @Nullable OutputFile curve;
  private final @Nullable OutputFile predictions;

  /** What one of Weka's writers does. Some hide a failed write, so they only fill a buffer. */
  private interface Encoding {
    void writeTo(ByteArrayOutputStream bytes) throws Exception;
  }

  ClassifierFiles(
      EvaluationOptions options, ReadSettings reading, String optionsFile, Failures failures) {
    this.options = options;
    this.failures = failures;
    CommandFiles files = new CommandFiles();
    train = options.train.isEmpty() ? null : files.data(options.train, reading);
    test = options.test.isEmpty() ? null : files.data(options.test, reading);
    files.reads(options.load);
    files.reads(options.costs);
    files.reads(optionsFile);
    model =
        files.output("-d", options.save, savesXml() ? OutputKind.WEKA_XML : OutputKind.WEKA_MODEL);
    curve = files.output("-threshold-file", options.curve, OutputKind.RESULT);
    if (curve != null) {
      saver();
    }
    predictions =
        files.output("-classifications", takeFile(options.predictions), OutputKind.RESULT);
  }

  /** Weka's outputs take a folder to mean that they write no file. */
  private static String takeFile(@Nullable AbstractOutput output) {
    if (output == null || output.getOutputFile().isDirectory()) {
      return "";
    }
    String name = output.getOutputFile().getPath();
    output.setOutputFile(new File("."));
    return name;
  }

  private boolean savesXml() {
    return options.save.endsWith(".xml");
  }

  private AbstractFileSaver saver() {
    AbstractFileSaver saver =
        ConverterUtils.DataSource.isArff(options.curve)
            ? new ArffSaver()
            : ConverterUtils.getSaverForFile(options.curve);
    if (saver == null) {
      throw Words.refusal(
          "Weka saves no file named like %s: end the name with .arff or .csv.", options.curve);
    }
    return saver;
  }

  /** Returns the matrix of -m, in either of Weka's two formats. */
  @Nullable CostMatrix costs(int classes) {
    if (options.costs.isEmpty()) {
      return null;
    }
    Source source = Source.of(Path.of(options.costs));
    String text = new String(source.start(Integer.MAX_VALUE), StandardCharsets.UTF_8);
    try {
      return new CostMatrix(new StringReader(text));
    } catch (Exception notAMatrix) {
      try {
        CostMatrix listed = new CostMatrix(classes);
        listed.readOldFormat(new StringReader(text));
        return listed;
      } catch (Exception notAList) {
        throw source.refusal("is not a cost matrix (" + notAMatrix.getMessage() + "): correct it");
      }
    }
  }

  void saveModel(MixtureDiscriminant classifier, Instances header) {
    OutputFile file = model;
    if (file != null) {
      failures.attempt(
          "Saving the model",
          () -> {
            if (savesXml()) {
              write(file, bytes -> new XMLClassifier().write(bytes, classifier));
            } else {
              ModelFile.write(file, options.save, classifier, header);
            }
          });
    }
  }

  void saveCurve(Supplier<Instances> points) {
    OutputFile file = curve;
    if (file != null) {
      failures.attempt(
          "Saving the threshold curve", () -> write(file, bytes -> encode(points.get(), bytes)));
    }
  }

  private void encode(Instances points, ByteArrayOutputStream bytes) throws IOException {
    try (OutputStream out = options.curve.endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes) {
      AbstractFileSaver saver = saver();
      saver.setInstances(points);
      saver.setDestination(out);
      saver.writeBatch();
    }
  }

  /** Returns whether the predictions have a file. */
  boolean savePredictions(String text, Charset charset) {
    OutputFile file = predictions;
    if (file != null) {
      failures.attempt(
          "Saving the predictions",
          () -> file.write((text + System.lineSeparator()).getBytes(charset)));
    }
    return file != null;
  }

  private static void write(OutputFile file, Encoding encoding) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      encoding.writeTo(bytes);
    } catch (Exception failure) {
      throw new BadInputException("Weka cannot write it (" + failure + ").", failure);
    }
    file.write(bytes::writeTo);
  }
}
