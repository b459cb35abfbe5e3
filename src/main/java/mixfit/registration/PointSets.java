package mixfit.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mixfit.data.ColumnDeclaration;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.RegistrationModel;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Transform;
import mixfit.table.Binding;
import mixfit.table.Column;
import mixfit.table.Names;
import mixfit.table.RowKey;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.TokenType;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Survey;
import mixfit.table.screening.ColumnSelection;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
import mixfit.table.screening.ValueChecks;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** The two tables of a registration, screened and matched column by column. */
public final class PointSets {
  /** The normal equations of an affine map grow with the fourth power of the dimension. */
  private static final int MAX_DIMENSIONS = 20;

  static final int NAMES_SHOWN = 8;
  private static final ScreeningRules RULES = ScreeningRules.coordinates("registration");

  private final Transform kind;
  private final String source;
  private final Schema schema;
  private final double[][] centres;
  private final List<Warning> warnings;

  /**
   * Screens both tables.
   *
   * @throws BadInputException if either is unusable, or they do not determine the kind of map
   */
  PointSets(Table rows, Table centreTable, Settings settings) {
    kind = settings.get(Options.TRANSFORM);
    source =
        settings.find(Options.CENTRES).map(f -> "centres file " + f).orElse("table of centres");
    Screening screened = Screening.of(rows, RULES);
    schema = screened.schema();
    warnings = new ArrayList<>(screened.warnings());
    requireDimensions();
    centres = read(centreTable, bind(centreTable));
    requireSpan();
    requireRows(rows);
    if (!settings.get(Options.NOISE)) {
      OutlierFence.warning(rows, schema, centres).ifPresent(warnings::add);
    }
  }

  /** Returns the rows' coordinates. */
  Schema schema() {
    return schema;
  }

  /** Returns every centre, in its table's order and units, and in the order of the coordinates. */
  double[][] centres() {
    return centres;
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private int dimension() {
    return schema.numericNames().size();
  }

  private void requireDimensions() {
    if (dimension() < 2 || dimension() > MAX_DIMENSIONS) {
      throw Words.refusal(
          "The data have %s, but a registration takes from 2 to %d coordinates: load one numeric"
              + " column for each, and no others.",
          Words.count(dimension(), "numeric column"), MAX_DIMENSIONS);
    }
  }

  private Binding bind(Table table) {
    List<String> wanted = schema.numericNames();
    List<String> names = screen(table);
    boolean numbered = IntStream.range(0, names.size()).allMatch(j -> names.get(j).equals("" + j));
    if (!(numbered && names.equals(wanted))
        && names.stream().allMatch(name -> TokenType.of(name).isPlain())) {
      throw Words.refusal(
          "The %s has the column names %s, so its first centre was taken for a header: add a first"
              + " line that names the columns.",
          source, Words.list(names, NAMES_SHOWN));
    }
    String mismatch =
        Words.format(
            "The columns do not match: the data have %s, %s, but the %s has %d, %s: give both the"
                + " same coordinates under the same names.",
            Words.count(wanted.size(), "numeric column"),
            Words.list(wanted, NAMES_SHOWN),
            source,
            names.size(),
            Words.list(names, NAMES_SHOWN));
    if (names.size() != wanted.size()) {
      throw new BadInputException(mismatch);
    }
    if (!wanted.stream().allMatch(name -> names.stream().anyMatch(name::equalsIgnoreCase))) {
      warnings.add(new RegistrationWarning.MatchedByPosition(names, wanted));
    }
    try {
      return bind(wanted, table.columns());
    } catch (BadInputException e) {
      throw new BadInputException(mismatch, e);
    }
  }

  /** Finds the coordinates among the centres' columns, whose names may differ in letter case. */
  public static Binding bind(List<String> coordinates, List<Column> columns) {
    List<Column> respelt = new ArrayList<>();
    for (Column column : Names.distinct(columns)) {
      String name =
          coordinates.contains(column.name())
              ? column.name()
              : coordinates.stream()
                  .filter(column.name()::equalsIgnoreCase)
                  .findFirst()
                  .orElse(column.name());
      respelt.add(new Column(name, column.kind(), column.levels()));
    }
    return Binding.of(coordinates, List.of(), respelt);
  }

  /** Returns the names of the centres' coordinates. */
  private List<String> screen(Table table) {
    if (table.rows() == 0) {
      throw Words.refusal("The %s has no rows: give one for each centre.", source);
    }
    try {
      Survey survey = new Survey(new Centres(table));
      ColumnSelection selection =
          ColumnSelection.usable(survey, RULES.columns(), column -> ColumnDeclaration.NONE);
      selection.requireSome();
      selection.numeric().forEach(column -> ValueChecks.requireModerate(survey, column));
      selection
          .warnings()
          .forEach(warning -> warnings.add(new RegistrationWarning.InCentres(source, warning)));
      return selection.numeric().stream().map(ColumnProfile::name).toList();
    } catch (BadInputException e) {
      throw new BadInputException("The " + source + " cannot be used. " + e.getMessage(), e);
    }
  }

  /** The centres' table, whose loader takes no options and whose cells may not be missing. */
  private record Centres(Table table) implements Table {
    @Override
    public List<Column> columns() {
      return table.columns();
    }

    @Override
    public int rows() {
      return table.rows();
    }

    @Override
    public void read(int row, double[] cells) {
      table.read(row, cells);
    }

    @Override
    public double weight(int row) {
      return table.weight(row);
    }

    @Override
    public String advice(Misreading misreading, String value) {
      return switch (misreading) {
        case MISSING_MARKER -> "fill it in, or remove that centre";
        case NUMBER_FORMAT -> table.advice(misreading, value);
        case SEPARATOR -> "save the file with commas between its columns, and its header first";
      };
    }
  }

  private double[][] read(Table table, Binding binding) {
    double[][] points = new double[table.rows()][dimension()];
    double[] cells = new double[table.columns().size()];
    for (int a = 0; a < points.length; a++) {
      if (table.weight(a) != 1) {
        throw Words.refusal(
            "Row %d of the %s has the weight %s, but the centres' weights are estimated: take the"
                + " weights out.",
            a + 1, source, table.weight(a));
      }
      table.read(a, cells);
      binding.encode(cells, points[a], new int[0]);
      for (int j = 0; j < dimension(); j++) {
        if (Double.isNaN(points[a][j])) {
          throw Words.refusal(
              "Column '%s' is missing in row %d of the %s: fill it in, or remove that centre.",
              schema.numericNames().get(j), a + 1, source);
        }
      }
    }
    return points;
  }

  /**
   * Returns the rank that the centres need: at least 2, since collinear centres cannot tell a map
   * from its reflection in their line.
   */
  private int minRank() {
    return Math.max(2, RegistrationModel.leastRank(kind, dimension()));
  }

  private void requireSpan() {
    long distinct = Arrays.stream(centres).map(y -> new RowKey(y, new int[0])).distinct().count();
    if (distinct <= minRank()) {
      throw Words.refusal(
          "There are too few centres: the %s has %s, but transform %s needs at least %d in %d"
              + " dimensions.",
          source, Words.count(distinct, "distinct point"), kind, minRank() + 1, dimension());
    }
    int rank = PointCloud.of(centres).rank();
    if (rank < minRank()) {
      throw Words.refusal(
          "The points in the %s %s, which does not determine the map: add centres off it%s.",
          source,
          switch (rank) {
            case 0, 1 -> "are collinear, all on one line";
            case 2 -> "are coplanar, all in one plane";
            default -> "lie in a subspace of " + rank + " dimensions";
          },
          rank >= Math.max(2, dimension() - 1) ? ", or choose transform SIMILARITY or RIGID" : "");
    }
    if (distinct < centres.length) {
      warnings.add(new RegistrationWarning.RepeatedCentres(source, centres.length - distinct));
    }
  }

  private void requireRows(Table rows) {
    Set<RowKey> complete = new HashSet<>();
    schema.forEachRow(
        rows,
        (row, numbers, levels, weight) -> {
          if (Arrays.stream(numbers).noneMatch(Double::isNaN)) {
            complete.add(new RowKey(numbers, levels));
          }
          return complete.size() <= minRank();
        });
    if (complete.size() <= minRank()) {
      throw Words.refusal(
          "There are too few rows: the data have %s with no missing coordinate, but transform %s"
              + " needs at least %d.",
          Words.count(complete.size(), "distinct row"), kind, minRank() + 1);
    }
  }
}
