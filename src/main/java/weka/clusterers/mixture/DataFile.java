package weka.clusterers.mixture;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.document.Provenance;
import mixfit.host.InputRows;
import mixfit.host.ReaderRows;
import mixfit.settings.BadInputException;
import mixfit.table.reading.Encodings;
import mixfit.table.reading.FileShape;
import mixfit.table.reading.ReadOption;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.ReadingNote;
import mixfit.table.reading.RowCursor;
import mixfit.table.reading.Source;
import mixfit.table.reading.TableReader;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.converters.AbstractFileLoader;
import weka.core.converters.ArffLoader;
import weka.core.converters.ConverterUtils;

/**
 * A file that an option names. ARFF and Weka's other formats are read by Weka; text and workbooks
 * by the table reader, which tells its decisions on standard error. Unlike Weka's DataSource, this
 * refuses a faulty line and does not stop at it silently.
 */
public final class DataFile {
  private static final Pattern TEXT_FORMATS =
      Pattern.compile("(?is).*\\.(csv|tsv|txt|xlsx|xlsm|dat|data)(\\.gz)?");
  private static final int PEEKED_BYTES = 1 << 16;

  private final Source source;
  private final ReadSettings settings;
  private boolean further;
  private @Nullable TableReader opened;
  private @Nullable Instances header;
  private List<String> nominal = List.of();

  /** Finds a file, or fetches an address as Weka's own command line does. */
  public DataFile(String location, ReadSettings settings) {
    this(at(WekaOptions.resolved(location, null)), settings);
  }

  DataFile(Source source, ReadSettings settings) {
    this.source = source;
    this.settings = settings;
  }

  private static Source at(String address) {
    if (!address.matches("(https?|ftp|file)://.*")) {
      return Source.of(Path.of(address));
    }
    URI uri = URI.create(address.replace(" ", "%20"));
    return "file".equals(uri.getScheme()) && uri.getAuthority() == null
        ? Source.of(Path.of(uri))
        : Source.inMemory(address, () -> uri.toURL().openStream());
  }

  /** Says that the settings were given for another file, so that they need not all apply here. */
  public void markFurther() {
    further = true;
  }

  String name() {
    return source.name();
  }

  /** Returns the attributes with all their levels and strings, and no rows. */
  public Instances header() {
    if (header == null) {
      try {
        header =
            wekaLoader() != null
                ? new Instances(read(), 0)
                : isArff() ? arffHeader() : ReadInstances.header(open(), source.name());
      } catch (IOException failure) {
        throw malformed(failure);
      }
    }
    return header;
  }

  /**
   * Returns the header of a further file. A column that is text in the training rows is read as
   * text, even if it has only numbers here.
   */
  Instances headerLike(Instances training) {
    markFurther();
    nominal =
        IntStream.range(0, training.numAttributes())
            .mapToObj(training::attribute)
            .filter(it -> it.isNominal() || it.isString())
            .map(Attribute::name)
            .toList();
    return header();
  }

  /** Returns the file, if it is on this computer. */
  public Optional<Path> path() {
    return Optional.ofNullable(source.file());
  }

  /** Returns the reader's decisions, once the rows have been read. */
  public List<ReadingNote> notes() {
    return opened == null ? List.of() : opened.notes();
  }

  /** Returns what a model keeps of this file, given its rows with any class set. */
  public Provenance provenance(Instances data) {
    boolean classed = data.classIndex() >= 0;
    return new Provenance(
        source.shortName(),
        path().map(Path::toString).orElse(null),
        settings.toArguments(),
        classed ? data.classAttribute().name() : null,
        classed ? data.classIndex() + 1 : null,
        opened == null ? List.of() : opened.leftOut(),
        List.of(),
        false,
        wekaLoader() != null || InstanceRows.isWeighted(data) ? Provenance.WEKA : null);
  }

  /**
   * Returns the rows with all the file's columns. ARFF and text are read one row at a time.
   *
   * @param held the rows, if {@link #read} has given them
   */
  public InputRows rows(@Nullable Instances held) {
    if (held != null && opened == null) {
      return InstanceRows.of(held);
    }
    try {
      if (wekaLoader() != null) {
        return InstanceRows.of(read());
      }
      if (!isArff()) {
        return new ReaderRows(open());
      }
      AtomicBoolean weighted = new AtomicBoolean();
      Instances whole = scanArff(row -> weighted.compareAndSet(false, row.weight() != 1));
      return new InstanceRows(whole, weighted.get(), this::scanArff, List.of());
    } catch (IOException failure) {
      throw malformed(failure);
    }
  }

  /** Reads all the rows. */
  public Instances read() {
    try {
      AbstractFileLoader loader = wekaLoader();
      if (loader != null) {
        if (source.file() == null) {
          loader.setSource(source.open());
        } else {
          loader.setFile(source.file().toFile());
        }
        return loader.getDataSet();
      }
      if (!isArff()) {
        return ReadInstances.all(open(), source.name());
      }
      try (BufferedReader text = Encodings.open(source, settings)) {
        return new ArffLoader.ArffReader(text).getData();
      }
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException failure) {
      throw malformed(failure);
    } catch (OutOfMemoryError full) {
      throw source.tooLarge();
    }
  }

  /** Visits the rows, and holds only one at a time if they are ARFF or text. */
  public void forEachRow(Consumer<Instance> visitor) {
    try {
      if (wekaLoader() != null) {
        read().forEach(visitor);
      } else if (isArff()) {
        Instances whole = header();
        scanArff(
            row -> {
              row.setDataset(whole);
              visitor.accept(row);
            });
      } else {
        TableReader reader = open();
        Instances whole = header();
        try (RowCursor rows = reader.cursor()) {
          while (rows.next()) {
            Instance row = new DenseInstance(1, reader.cells(rows));
            row.setDataset(whole);
            visitor.accept(row);
          }
        }
      }
    } catch (IOException failure) {
      throw malformed(failure);
    }
  }

  private Instances arffHeader() throws IOException {
    Instances declared;
    try (BufferedReader text = Encodings.open(source, settings)) {
      declared = new ArffLoader.ArffReader(text, 0, false).getStructure();
    }
    // A model matches a header's levels once, so the header must have all its strings by then.
    return declared.checkForStringAttributes()
            || declared.checkForAttributeType(Attribute.RELATIONAL)
        ? scanArff(row -> {})
        : declared;
  }

  /** Visits the rows, and returns the header with the strings that they had. */
  private Instances scanArff(Consumer<Instance> visitor) {
    try (BufferedReader text = Encodings.open(source, settings)) {
      ArffLoader.ArffReader arff = new ArffLoader.ArffReader(text, 0, false);
      arff.setRetainStringValues(true);
      Instances whole = arff.getData();
      for (Instance row = arff.readInstance(whole); row != null; row = arff.readInstance(whole)) {
        visitor.accept(row);
      }
      return whole;
    } catch (IOException failure) {
      throw malformed(failure);
    }
  }

  private TableReader open() {
    if (opened != null) {
      return opened;
    }
    ReadSettings own =
        further
            ? FileShape.of(source, settings, PEEKED_BYTES)
                .map(shape -> withNominal(settings.within(shape.names()), shape.names()))
                .orElse(settings)
            : settings;
    opened = TableReader.open(source, own);
    System.err.println(opened.account());
    return opened;
  }

  /** The option's list is divided by commas, so a name with a comma can only stand alone. */
  private ReadSettings withNominal(ReadSettings given, List<String> names) {
    Optional<String> listed = given.find(ReadOption.NOMINAL);
    if (listed.filter(it -> it.contains(",") && names.contains(it)).isPresent()) {
      return given;
    }
    Stream<String> more = nominal.stream().filter(it -> names.contains(it) && !it.contains(","));
    return given.with(
        ReadOption.NOMINAL, Stream.concat(listed.stream(), more).collect(Collectors.joining(",")));
  }

  private boolean isArff() throws IOException {
    boolean arff = source.name().matches("(?is).*\\.arff(\\.gz)?") || TableReader.isArff(source);
    for (ReadOption option : ReadSettings.DECLARING) {
      if (arff && !further && settings.find(option).isPresent()) {
        throw source.refusal(
            "is ARFF, which declares its own columns: leave out " + settings.name(option));
      }
    }
    return arff;
  }

  /** Returns the loader of one of Weka's other formats, or of another package's. */
  private @Nullable AbstractFileLoader wekaLoader() {
    String name = new File(source.name()).getName();
    if (!name.contains(".") || name.matches("(?is).*\\.arff(\\.gz)?")) {
      return null;
    }
    boolean weka = !TEXT_FORMATS.matcher(name).matches() || hasOwnSyntax(name);
    // Looking for a loader loads them all, which takes long.
    return weka && !name.matches("(?i)[^.]*\\.gz") ? ConverterUtils.getLoaderForFile(name) : null;
  }

  /** C4.5's .data has a .names beside it, and SVMlight's .dat has cells such as 3:0.5. */
  private boolean hasOwnSyntax(String name) {
    if (name.endsWith(".data")) {
      return new File(source.name().replaceFirst("data$", "names")).exists()
          && startsLike(
              Source.of(Path.of(source.name().replaceFirst("data$", "names"))),
              "(?s).*:\\s*continuous\\s*\\..*");
    }
    return name.endsWith(".dat") && startsLike(source, "(?ms).*^\\S+( (qid|\\d+):\\S+){2}.*");
  }

  private static boolean startsLike(Source file, String pattern) {
    return new String(file.start(PEEKED_BYTES), StandardCharsets.ISO_8859_1).matches(pattern);
  }

  private BadInputException malformed(Exception failure) {
    return new BadInputException(
        Words.format(
            "The file %s cannot be read by Weka (%s): correct it there.",
            source.name(), String.valueOf(failure.getMessage())),
        failure);
  }
}
