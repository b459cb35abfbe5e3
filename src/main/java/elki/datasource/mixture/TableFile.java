package elki.datasource.mixture;

import elki.data.ClassLabel;
import elki.data.DoubleVector;
import elki.data.SimpleClassLabel;
import elki.data.type.TypeUtil;
import elki.data.type.VectorFieldTypeInformation;
import elki.datasource.AbstractDatabaseConnection;
import elki.datasource.FileBasedDatabaseConnection;
import elki.datasource.bundle.MultipleObjectsBundle;
import elki.datasource.filter.ObjectFilter;
import elki.logging.Logging;
import elki.utilities.documentation.Description;
import elki.utilities.documentation.Title;
import elki.utilities.exceptions.AbortException;
import elki.utilities.io.FileUtil;
import elki.utilities.optionhandling.OptionID;
import elki.utilities.optionhandling.WrongParameterValueException;
import elki.utilities.optionhandling.parameterization.Parameterization;
import elki.utilities.optionhandling.parameters.FileParameter;
import elki.utilities.optionhandling.parameters.Flag;
import elki.utilities.optionhandling.parameters.StringParameter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.document.Provenance;
import mixfit.host.Origin;
import mixfit.plan.HeapCheck;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.table.reading.ReadOption;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.ReadingNote;
import mixfit.table.reading.Source;
import mixfit.table.reading.TableReader;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table from CSV, other separated text, an xlsx workbook or ARFF. Numbers and dates become
 * one relation of vectors, which any algorithm can use; nominal columns reach the mixtures too.
 */
@Title("Table file")
@Description("Reads CSV, text and xlsx files as they were saved, with their nominal columns.")
public final class TableFile extends AbstractDatabaseConnection {
  private static final Logging LOG = Logging.getLogger(TableFile.class);
  static final String PREFIX = "table.";

  private static final ReadSettings UNSET = NominalCells.NO_ORIGIN.settings();

  private final URI file;
  private final ReadSettings settings;
  private final String classColumn;

  /** Creates a connection that finds everything from the file. */
  public TableFile(Path file) {
    this(List.of(), file.toUri(), UNSET, "");
  }

  private TableFile(
      List<? extends ObjectFilter> filters, URI file, ReadSettings settings, String classColumn) {
    super(filters);
    this.file = file;
    this.settings = settings;
    this.classColumn = classColumn;
  }

  /**
   * Reads the file.
   *
   * @throws AbortException if it is malformed or ambiguous
   */
  @Override
  public MultipleObjectsBundle loadData() {
    try {
      Source source =
          file.getScheme() == null || file.getScheme().equals("file")
              ? Source.of(file.getScheme() == null ? Path.of(file.getPath()) : Path.of(file))
              : Source.inMemory(file.toString(), () -> FileUtil.open(file));
      TableReader reader = TableReader.open(source, settings);
      LOG.warning(reader.account());
      return invokeBundleFilters(bundle(reader, source));
    } catch (BadInputException refusal) {
      throw new AbortException(refusal.getMessage(), refusal);
    } catch (OutOfMemoryError full) {
      throw new AbortException(HeapCheck.exhaustedByRows(full).getMessage(), full);
    }
  }

  private MultipleObjectsBundle bundle(TableReader reader, Source source) {
    List<double[]> rows = reader.readAll();
    List<Column> columns = reader.columns();
    int label = classIndex(columns);
    int[] numeric =
        IntStream.range(0, columns.size())
            .filter(j -> j != label && columns.get(j).isNumeric())
            .toArray();
    int[] nominal =
        IntStream.range(0, columns.size())
            .filter(j -> j != label && !columns.get(j).isNumeric())
            .toArray();
    NominalCells.Type type =
        new NominalCells.Type(
            Arrays.stream(nominal).mapToObj(columns::get).toList(),
            origin(reader, source, label),
            reader);
    List<DoubleVector> vectors = new ArrayList<>();
    List<NominalCells> levels = new ArrayList<>();
    List<ClassLabel> classes = new ArrayList<>();
    SimpleClassLabel.Factory labels = new SimpleClassLabel.Factory();
    for (int i = 0; i < rows.size(); i++) {
      double[] cells = rows.set(i, new double[0]); // So that the table is not held twice.
      vectors.add(DoubleVector.wrap(picked(cells, numeric)));
      levels.add(new NominalCells(type, i, picked(cells, nominal)));
      if (label >= 0) {
        classes.add(labels.makeFromString(text(columns.get(label), cells[label])));
      }
    }
    MultipleObjectsBundle bundle = new MultipleObjectsBundle();
    if (numeric.length > 0) {
      String[] names =
          Arrays.stream(numeric).mapToObj(j -> columns.get(j).name()).toArray(String[]::new);
      bundle.appendColumn(
          new VectorFieldTypeInformation<>(DoubleVector.FACTORY, names.length, names), vectors);
    }
    bundle.appendColumn(type, levels);
    if (label >= 0) {
      bundle.appendColumn(TypeUtil.CLASSLABEL, classes);
    }
    return bundle;
  }

  private Origin origin(TableReader reader, Source source, int label) {
    Column classes = label < 0 ? null : reader.columns().get(label);
    boolean filtered = filters != null && !filters.isEmpty();
    boolean ownReading = filtered || (settings.declareColumns() && TableReader.isArff(source));
    // ELKI has made the typed name absolute.
    Path here = Path.of("").toAbsolutePath();
    Path path = source.file();
    return new Origin(
        Stream.ofNullable(path).toList(),
        settings,
        reader.notes(),
        new Provenance(
            source.shortName(),
            path == null ? null : (path.startsWith(here) ? here.relativize(path) : path).toString(),
            settings.toArguments(),
            classes == null ? null : classes.name(),
            classes == null || classes.kind() != Column.Kind.NOMINAL ? null : label + 1,
            reader.leftOut(),
            List.of(),
            filtered,
            ownReading ? Provenance.ELKI : null));
  }

  private static double[] picked(double[] cells, int[] places) {
    double[] picked = new double[places.length];
    Arrays.setAll(picked, j -> cells[places[j]]);
    return picked;
  }

  private static String text(Column column, double cell) {
    if (Double.isNaN(cell)) {
      return "?";
    }
    return column.isNumeric()
        ? Double.toString(cell).replaceFirst("\\.0$", "")
        : column.levels().get((int) cell);
  }

  /**
   * Returns the place of the true classes, or -1. ELKI's ArffParser takes the same name for them.
   */
  private int classIndex(List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    if (names.contains(classColumn) || classColumn.equals("none")) {
      return names.indexOf(classColumn);
    }
    if (!classColumn.isEmpty()) {
      throw Words.refusal(
          "There is no column '%s' for -%sclass: choose among %s, or none.",
          classColumn, PREFIX, Words.list(names, ReadingNote.NAMES_SHOWN));
    }
    int found =
        IntStream.range(0, names.size())
            .filter(j -> names.get(j).matches("(?i)class(-?label)?"))
            .findFirst()
            .orElse(-1);
    if (found >= 0) {
      LOG.warning(
          Words.format(
              "Column '%s' is taken for the true classes, and is not clustered: -%sclass none"
                  + " clusters it.",
              names.get(found), PREFIX));
    }
    return found;
  }

  @Override
  protected Logging getLogger() {
    return LOG;
  }

  /** Reads {@code dbc.in}, {@code dbc.filter} and the {@code table.*} options. */
  public static final class Par extends AbstractDatabaseConnection.Par {
    private static final OptionID CLASS_ID =
        new OptionID(
            PREFIX + "class",
            "The column of true classes, which is compared with the clusters and not clustered; or"
                + " none. By default, a column called class.");

    private @Nullable URI file;
    private ReadSettings settings = UNSET;
    private String classColumn = "";

    @Override
    public void configure(Parameterization config) {
      new FileParameter(FileBasedDatabaseConnection.Par.INPUT_ID, FileParameter.FileType.INPUT_FILE)
          .grab(config, value -> file = value);
      for (ReadOption option : ReadOption.values()) {
        OptionID id = new OptionID(PREFIX + option.label(), option.help());
        if (option.isFlag()) {
          new Flag(id).grab(config, value -> set(option, value ? "true" : "", config));
        } else {
          new StringParameter(id)
              .setOptional(true)
              .grab(config, value -> set(option, value, config));
        }
      }
      new StringParameter(CLASS_ID).setOptional(true).grab(config, value -> classColumn = value);
      configFilters(config);
    }

    private void set(ReadOption option, String text, Parameterization config) {
      try {
        settings = settings.with(option, text);
      } catch (BadInputException refusal) {
        config.reportError(new WrongParameterValueException(refusal.getMessage()));
      }
    }

    @Override
    public TableFile make() {
      return new TableFile(filters, Objects.requireNonNull(file), settings, classColumn);
    }
  }
}
