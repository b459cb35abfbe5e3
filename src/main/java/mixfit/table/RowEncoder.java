package mixfit.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.BlockPacker;
import mixfit.data.DeclarationKeyword;
import mixfit.data.SideColumn;
import mixfit.mixture.Mixture;
import mixfit.settings.BadInputException;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** Takes a table's rows to a model's cells, one row at a time. For one thread. */
public final class RowEncoder {
  private static final Set<String> FALSE = Set.of("0", "0.0", "false", "f", "no", "n");

  private final Binding binding;
  private final double[] origin;
  private final double weightScale;
  private final CellCoder[] coders;

  /** For each numeric column, whether a row of the table has it censored. */
  private final List<Predicate<double[]>> censored = new ArrayList<>();

  private final List<SideColumn> keys = new ArrayList<>();
  private final double[] numbers;
  private final int[] levels;
  private final int ownLevels;
  private final double[] side;

  private final List<String> absentIndicators = new ArrayList<>();

  /** The last row's numbers as they were recorded; NaN if missing or left out. */
  private final double[] cells;

  /** Whether each numeric cell of the last row was empty or a code for that. */
  private final boolean[] absent;

  RowEncoder(Schema schema, Binding binding, List<Column> table) {
    this.binding = binding;
    origin = schema.origin();
    weightScale = schema.weightScale();
    coders = schema.coders();
    numbers = new double[coders.length];
    cells = new double[coders.length];
    absent = new boolean[coders.length];
    levels = new int[schema.levelCounts().length];
    ownLevels = schema.ownNominalColumns().size();
    for (int j = 0; j < coders.length; j++) {
      List<String> flag =
          schema.recorded().get(j).declaration().texts(DeclarationKeyword.CENSORED_BY);
      censored.add(flag.isEmpty() ? row -> false : indicator(flag.get(0), table));
      if (coders[j].isBounded()) {
        keys.add(new SideColumn(SideColumn.Kind.LOWER_BOUND, j));
        keys.add(new SideColumn(SideColumn.Kind.UPPER_BOUND, j));
      }
      if (coders[j].isTruncated()) {
        keys.add(new SideColumn(SideColumn.Kind.TRUNCATION, j));
      }
    }
    if (Stream.of(coders).anyMatch(CellCoder::isTransformed)) {
      keys.add(SideColumn.LOG_JACOBIAN);
    }
    side = new double[keys.size()];
  }

  /** Where the indicator is missing, the value is still known to be a lower bound. */
  private Predicate<double[]> indicator(String name, List<Column> table) {
    List<String> names = Names.distinct(table).stream().map(Column::name).toList();
    int at = names.indexOf(name);
    if (at < 0) {
      if (!absentIndicators.contains(name)) {
        absentIndicators.add(name);
      }
      return row -> true;
    }
    Column column = table.get(at);
    return row ->
        Double.isNaN(row[at])
            || (column.isNumeric()
                ? row[at] != 0
                : !FALSE.contains(
                    column.levels().get((int) row[at]).strip().toLowerCase(Locale.ROOT)));
  }

  /** Returns the columns that say where a value is censored, and that the table lacks. */
  List<String> absentIndicators() {
    return absentIndicators;
  }

  RowEncoder requireIndicators() {
    if (!absentIndicators.isEmpty()) {
      throw Words.refusal(
          "The model needs a column '%s', which says where a value is censored: add or rename that"
              + " column.",
          absentIndicators.get(0));
    }
    return this;
  }

  /**
   * Encodes a row of a fit into {@link #numbers} and {@link #levels}.
   *
   * @param number what a refusal calls the row; 0 if it has no number
   * @return whether it has a cell that is not missing
   * @throws BadInputException if the model cannot give one of its values
   */
  public boolean encode(double[] row, long number) {
    binding.encode(row, cells, levels);
    return encodeCells(row, number, false, null);
  }

  /** Encodes a row to score, and returns the cells that it took for missing as of no use. */
  public List<LeftOutCell> encodeUsable(double[] row) {
    return encodeUsable(row, false);
  }

  private List<LeftOutCell> encodeUsable(double[] row, boolean uncensored) {
    List<LeftOutCell> leftOut = new ArrayList<>();
    binding.encodeUsable(row, cells, levels, leftOut::add);
    encodeCells(row, 0, uncensored, leftOut);
    absentIndicators.forEach(
        name -> leftOut.add(new LeftOutCell(name, LeftOutCell.Reason.ABSENT, "")));
    return leftOut;
  }

  /**
   * Encodes a row to score as if the cells that its indicators censor were missing.
   *
   * @return the missing ones among the numeric columns and then the table's nominal ones
   */
  public BitSet encodeUncensored(double[] row) {
    encodeUsable(row, true);
    BitSet missing = new BitSet();
    for (int j = 0; j < coders.length + ownLevels; j++) {
      missing.set(j, j < coders.length ? coders[j].point < 0 : levels[j - coders.length] < 0);
    }
    return missing;
  }

  /** Without a list for them, values outside their column's support are refused. */
  private boolean encodeCells(
      double[] row, long number, boolean uncensored, @Nullable List<LeftOutCell> leftOut) {
    boolean observed = false;
    int at = 0;
    double logJacobian = 0;
    for (int j = 0, level = ownLevels; j < coders.length; j++) {
      CellCoder coder = coders[j];
      boolean isBound = censored.get(j).test(row);
      String fault = coder.encode(isBound && uncensored ? Double.NaN : cells[j], isBound);
      absent[j] = coder.point < 0 && binding.holdsNumber(row, j);
      if (fault != null) {
        if (leftOut == null) {
          throw Words.refusal(
              "Column '%s' has the value %s%s, which %s.",
              coder.name(), cells[j], number > 0 ? " in row " + number : "", fault);
        }
        leftOut.add(
            new LeftOutCell(
                coder.name(), LeftOutCell.Reason.OUTSIDE_SUPPORT, Words.number(cells[j])));
        cells[j] = Double.NaN;
        coder.encode(Double.NaN, false);
      }
      observed |= coder.point >= 0;
      numbers[j] = coder.value - origin[j];
      logJacobian += coder.logJacobian;
      if (coder.hasPoints()) {
        levels[level++] = coder.point;
      }
      if (coder.isBounded()) {
        side[at++] = coder.lower - origin[j];
        side[at++] = coder.upper - origin[j];
      }
      if (coder.isTruncated()) {
        side[at++] = coder.truncation() - origin[j];
      }
    }
    if (at < side.length) {
      side[at] = logJacobian;
    }
    for (int j = 0; j < ownLevels && !observed; j++) {
      observed = levels[j] >= 0;
    }
    return observed;
  }

  /** Returns the last row's numbers, on the model's scale and about the origin; NaN is missing. */
  public double[] numbers() {
    return numbers;
  }

  /** Returns the last row's levels, with one more for each column that has point masses. */
  public int[] levels() {
    return levels;
  }

  /**
   * Returns the last row's numbers with NaN for each that has no value of its own, as at a point
   * mass.
   */
  public double[] observed() {
    return IntStream.range(0, numbers.length)
        .mapToDouble(j -> coders[j].point == 0 ? numbers[j] : Double.NaN)
        .toArray();
  }

  /** Returns a number of the last row as it was recorded; NaN if it was empty or left out. */
  double cell(int column) {
    return cells[column];
  }

  /** Returns whether that number is neither missing nor at a point mass. */
  boolean hasValue(int column) {
    return coders[column].point == 0;
  }

  /** Returns whether a numeric cell of the last row was missing in the table, and can be filled. */
  public boolean isAbsent(int column) {
    return absent[column];
  }

  /**
   * Returns what would be recorded of a packed number, or of a point mass from 1; NaN if no row
   * would be.
   */
  public double recorded(int column, double number, int point) {
    return coders[column].decode(number + origin[column], point, false);
  }

  public Binding binding() {
    return binding;
  }

  /** Returns a packer for these rows. */
  public BlockPacker packer() {
    return new BlockPacker(keys);
  }

  /** Copies the last row into such a packer. */
  public void pack(BlockPacker packer, double weight, long id) {
    packer.add(numbers, levels, side, weight * weightScale, id);
  }

  /** Returns ln(π_g f_g) of the last row, in the data's own units. */
  public double[] logJoints(Mixture mixture) {
    return keys.isEmpty()
        ? mixture.logJoints(numbers, levels)
        : mixture.logJoints(numbers, levels, keys, side);
  }
}
