package weka.filters.unsupervised.attribute;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import mixfit.document.OutputFile;
import mixfit.host.OutputKind;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.table.reading.ReadSettings;
import mixfit.warning.Failures;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.clusterers.mixture.CommandFiles;
import weka.clusterers.mixture.Commands;
import weka.clusterers.mixture.DataFile;
import weka.clusterers.mixture.GeneralOptions;
import weka.clusterers.mixture.ReadInstances;
import weka.clusterers.mixture.ReadOptions;
import weka.clusterers.mixture.SharedHeader;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Utils;
import weka.filters.Filter;

/**
 * Weka's command line for a filter, with its options and its output. Weka's own reads with its own
 * loaders, empties an output before it has a row, and overlooks a failed write.
 */
final class FilterCommandLine {
  private static final int USUAL_DECIMALS = 6;

  private final Filter filter;
  private final DataFile first;
  private final @Nullable DataFile second;
  private final @Nullable OutputFile firstOutput;
  private final @Nullable OutputFile secondOutput;
  private final String classColumn;
  private final int decimals;
  private boolean roundingKnown;

  private FilterCommandLine(Filter filter, String[] options) throws Exception {
    this.filter = filter;
    boolean batch = Utils.getFlag('b', options);
    if (Utils.getFlag('h', options) || Utils.getFlag("help", options)) {
      throw help(filter, batch);
    }
    ReadSettings reading = ReadOptions.take(options);
    String firstName = Utils.getOption('i', options);
    String secondName = Utils.getOption('r', options);
    String firstOut = Utils.getOption('o', options);
    String secondOut = Utils.getOption('s', options);
    if (batch ? firstName.isEmpty() || secondName.isEmpty() : !(secondName + secondOut).isEmpty()) {
      throw new BadInputException("Two batches take all of -b, -i FILE and -r FILE: see -b -h.");
    }
    classColumn = Utils.getOption('c', options);
    roundingKnown = Utils.getOptionPos("decimal", options) >= 0;
    decimals = GeneralOptions.whole("decimal", options, USUAL_DECIMALS);
    if (decimals < 0) {
      throw Words.refusal("The option -decimal must be 0 or more, not %d.", decimals);
    }
    Utils.getFlag('d', options); // Weka's trace of its own loop over the rows.
    String[] own = options.clone();
    filter.setOptions(options);
    Utils.checkForRemainingOptions(options);

    CommandFiles files = new CommandFiles();
    first = firstName.isEmpty() ? files.standardInput(reading) : files.data(firstName, reading);
    second = batch ? files.data(secondName, reading) : null;
    files.reads(Utils.getOption(Options.CENTRES.name(), own));
    for (Option<Path> option : List.of(Options.JSON, Options.REPORT, Options.ASSIGNMENTS)) {
      String flag = option.name();
      String name = Utils.getOption(flag, own);
      files.reserve(flag, name);
    }
    // Only the JSON, which is reserved by now, may replace the model that a run starts from.
    files.reads(Utils.getOption(Options.START.name(), own));
    firstOutput = files.output("-o", firstOut, OutputKind.RESULT);
    secondOutput = files.output("-s", secondOut, OutputKind.RESULT);
  }

  static void run(Filter filter, String[] options) {
    Commands.run(filter, options, () -> filter(filter, options, Commands::warnOfFailure));
  }

  static void filter(Filter filter, String[] options, Failures failures) throws Exception {
    new FilterCommandLine(filter, options).filter(failures);
  }

  private static Exception help(Filter filter, boolean batch) {
    try {
      if (batch) {
        Filter.batchFilterFile(filter, new String[] {"-h"});
      } else {
        Filter.filterFile(filter, new String[] {"-h"});
      }
      return new Exception(ReadOptions.usage());
    } catch (Exception usage) {
      return new Exception(usage.getMessage() + ReadOptions.usage(), usage);
    }
  }

  private void filter(Failures failures) throws Exception {
    Instances data = first.read();
    GeneralOptions.setClass(data, classColumn);
    SharedHeader shared = second == null ? null : SharedHeader.ofAll(data, second);
    filter.setInputFormat(shared == null ? data : shared.header());
    data.forEach(this::noteRounding);
    Instances filtered = Filter.useFilter(data, filter);
    Charset charset =
        second == null
            ? ReadInstances.charset(filtered)
            : ReadInstances.charset(filtered, second.header());
    failures.attempt("Writing the rows", () -> write(firstOutput, charset, filtered::forEach));
    if (second != null && shared != null) {
      DataFile further = second;
      failures.attempt(
          "Writing the second batch",
          () ->
              write(
                  secondOutput,
                  charset,
                  print -> further.forEachRow(row -> pass(shared.convert(row), print))));
    }
  }

  /** Once it has learnt from the first batch, each of our filters answers row by row. */
  private void pass(Instance row, Consumer<Instance> print) {
    noteRounding(row);
    try {
      filter.input(row);
    } catch (RuntimeException failure) {
      throw failure;
    } catch (Exception refusal) {
      throw new BadInputException(String.valueOf(refusal.getMessage()), refusal);
    }
    while (filter.numPendingOutput() > 0) {
      print.accept(filter.output());
    }
  }

  /** Says once that Weka's usual decimals do not hold a number that was read. */
  private void noteRounding(Instance row) {
    double scale = Math.pow(10, decimals);
    for (int k = 0; k < row.numValues() && !roundingKnown; k++) {
      double value = row.valueSparse(k);
      if (row.attributeSparse(k).type() == Attribute.NUMERIC
          && Math.abs(value - Math.rint(value * scale) / scale) > 4 * Math.ulp(value)) {
        roundingKnown = true;
        System.err.println(
            Words.format(
                "Numbers are written with %d decimals, and column '%s' has more: keep them with"
                    + " -decimal.",
                decimals, row.attributeSparse(k).name()));
      }
    }
  }

  private void write(
      @Nullable OutputFile file, Charset charset, Consumer<Consumer<Instance>> rows) {
    if (file != null) {
      file.write(out -> print(out, charset, rows));
      return;
    }
    try {
      print(System.out, charset, rows);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void print(OutputStream out, Charset charset, Consumer<Consumer<Instance>> rows)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, charset));
    text.write(filter.getOutputFormat() + System.lineSeparator());
    rows.accept(
        row -> {
          try {
            text.write(row.toStringMaxDecimalDigits(decimals) + System.lineSeparator());
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        });
    text.flush();
  }
}
