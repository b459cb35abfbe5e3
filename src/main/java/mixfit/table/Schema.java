package mixfit.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.MissingPattern;
import mixfit.data.PileValues;
import mixfit.data.RecordedColumn;
import mixfit.family.Families;
import mixfit.math.BoxCox;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.ProductFamily;
import mixfit.warning.Words;

/** The columns of a model, and how a table's rows become its blocks. Immutable. */
public final class Schema implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String[] numericNames;
  private final RecordedColumn[] recorded;
  private final Column[] nominalColumns;
  private final String family;
  private final double[] origin;
  private final double weightScale;

  /**
   * Describes the columns.
   *
   * @param numericNames empty if a start file names none, which are then matched by position
   * @param recorded one for each numeric column; those of one family stand together
   * @param nominalColumns the table's own, without those of point masses
   * @param family that of the numeric columns whose declarations name no other
   */
  public Schema(
      List<String> numericNames,
      List<RecordedColumn> recorded,
      List<Column> nominalColumns,
      FamilyDefinition family,
      double[] origin) {
    this(
        numericNames.toArray(String[]::new),
        recorded.toArray(RecordedColumn[]::new),
        nominalColumns.toArray(Column[]::new),
        family.name(),
        origin.clone(),
        1);
  }

  private Schema(
      String[] numericNames,
      RecordedColumn[] recorded,
      Column[] nominalColumns,
      String family,
      double[] origin,
      double weightScale) {
    this.numericNames = numericNames;
    this.recorded = recorded;
    this.nominalColumns = nominalColumns;
    this.family = family;
    this.origin = origin;
    this.weightScale = weightScale;
  }

  /** Returns the same columns, recorded otherwise. */
  public Schema with(List<RecordedColumn> changed, double[] newOrigin) {
    return new Schema(
        numericNames,
        changed.toArray(RecordedColumn[]::new),
        nominalColumns,
        family,
        newOrigin,
        weightScale);
  }

  /** Returns the schema under which every row's weight is multiplied by a factor. */
  public Schema withWeightScale(double factor) {
    return new Schema(numericNames, recorded, nominalColumns, family, origin, factor);
  }

  /** Returns the numeric columns' names. The second column called "x" is "x (2)". */
  public List<String> numericNames() {
    return view(numericNames);
  }

  public List<RecordedColumn> recorded() {
    return view(recorded);
  }

  /** A copy for each call would make a loop over the columns quadratic. */
  private static <T> List<T> view(T[] array) {
    return Collections.unmodifiableList(Arrays.asList(array));
  }

  /** Returns the table's nominal columns, with the levels that the fit knows. */
  public List<Column> ownNominalColumns() {
    return List.of(nominalColumns);
  }

  /** Returns those, and one for each column with point masses, which says where its value lies. */
  public List<Column> nominalColumns() {
    List<Column> all = new ArrayList<>(ownNominalColumns());
    for (int j = 0; j < recorded.length; j++) {
      List<String> points = recorded[j].declaration().texts(DeclarationKeyword.POINT);
      if (!points.isEmpty()) {
        all.add(
            Column.nominal(
                numericNames[j] + " at",
                Stream.concat(Stream.of("other"), points.stream()).toList()));
      }
    }
    return all;
  }

  /** Returns the number of levels of each of {@link #nominalColumns}. */
  public int[] levelCounts() {
    return nominalColumns().stream().mapToInt(column -> column.levels().size()).toArray();
  }

  /** Returns the factors of a component. */
  public List<ProductFamily.Member> members() {
    return Families.members(Families.named(family), recorded(), levelCounts().length);
  }

  /**
   * Returns what packing subtracts from each numeric column on the model's scale, so that a large
   * offset costs no precision: a value near the median, or 0 if its family cannot be shifted.
   */
  public double[] origin() {
    return origin.clone();
  }

  /** Returns the place among {@link #nominalColumns} of a numeric column's point masses. */
  public int pointColumn(int column) {
    return nominalColumns.length
        + (int)
            Arrays.stream(recorded, 0, column)
                .filter(it -> it.declaration().has(DeclarationKeyword.POINT))
                .count();
  }

  public double weightScale() {
    return weightScale;
  }

  /** Returns the numeric columns' declarations. */
  public Declarations declarations() {
    Map<String, ColumnDeclaration> byName = new LinkedHashMap<>();
    for (int j = 0; j < numericNames.length; j++) {
      byName.put(numericNames[j], recorded[j].declaration());
    }
    return Declarations.of(byName);
  }

  /** Returns the numbers that a declaration uses for a missing cell. */
  public static double[] missingCodes(ColumnDeclaration declaration) {
    return declaration.texts(DeclarationKeyword.MISSING).stream()
        .filter(text -> TokenType.of(text).isPlain())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Returns the columns' codes for a missing cell and their limits, as they would be packed. */
  public PileValues pileValues() {
    double[][] codes = new double[recorded.length][];
    double[] floors = new double[recorded.length];
    double[] ceilings = new double[recorded.length];
    for (int j = 0; j < recorded.length; j++) {
      ColumnDeclaration declared = recorded[j].declaration();
      double shift = origin[j];
      codes[j] =
          Arrays.stream(missingCodes(declared))
              .map(code -> declared.scaled(code) - shift)
              .toArray();
      floors[j] = declared.scaled(declared.number(DeclarationKeyword.FLOOR)) - shift;
      ceilings[j] = declared.scaled(declared.number(DeclarationKeyword.CEILING)) - shift;
    }
    return new PileValues(codes, floors, ceilings);
  }

  CellCoder[] coders() {
    FamilyDefinition numbers = Families.named(family);
    return IntStream.range(0, recorded.length)
        .mapToObj(
            j ->
                new CellCoder(
                    j < numericNames.length ? numericNames[j] : "x" + (j + 1),
                    recorded[j].declaration(),
                    Families.of(recorded[j].declaration(), numbers)))
        .toArray(CellCoder[]::new);
  }

  /** Finds these columns among a table's, and returns a source of encoders for its rows. */
  public Supplier<RowEncoder> bind(List<Column> tableColumns) {
    Supplier<RowEncoder> encoders =
        encoders(Binding.of(numericNames(), ownNominalColumns(), tableColumns), tableColumns);
    return () -> encoders.get().requireIndicators();
  }

  /**
   * Does the same for rows to score, which need only some of the columns.
   *
   * @param declared gives the nominal columns' codes for a missing cell
   */
  public Supplier<RowEncoder> bindPartly(List<Column> tableColumns, Declarations declared) {
    return encoders(
        Binding.partial(numericNames(), ownNominalColumns(), declared, tableColumns), tableColumns);
  }

  private Supplier<RowEncoder> encoders(Binding binding, List<Column> tableColumns) {
    if (binding.dimension() != recorded.length) {
      throw Words.refusal(
          "The model has means of length %d, but the data have %d numeric columns: use the data"
              + " that the model was made for.",
          recorded.length, binding.dimension());
    }
    return () -> new RowEncoder(this, binding, tableColumns);
  }

  /** Returns a point on the model's scale, about the origin, in the data's units. */
  public double[] inDataUnits(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(j -> unscaling(j).applyAsDouble(point[j]))
        .toArray();
  }

  /** Returns a block's numbers as they were recorded, as [column][row]; NaN is missing. */
  public double[][] inDataUnits(Block block) {
    double[][] values = new double[recorded.length][];
    Arrays.setAll(
        values,
        j -> Arrays.stream(block.numbers()[j], 0, block.rows()).map(unscaling(j)).toArray());
    for (MissingPattern pattern : block.patterns()) {
      for (int j : pattern.missing()) {
        Arrays.fill(values[j], pattern.from(), pattern.to(), Double.NaN);
      }
    }
    for (int j = 0, level = nominalColumns.length; j < values.length; j++) {
      double[] points = recorded[j].declaration().numbers(DeclarationKeyword.POINT);
      int[] places = points.length == 0 ? new int[0] : block.levels()[level++];
      for (int i = 0; i < Math.min(places.length, block.rows()); i++) {
        values[j][i] =
            places[i] == 0 ? values[j][i] : places[i] > 0 ? points[places[i] - 1] : Double.NaN;
      }
    }
    return values;
  }

  /** Returns the map from a column's packed numbers to the data's units. */
  public DoubleUnaryOperator unscaling(int column) {
    BoxCox power = recorded[column].declaration().power().orElse(null);
    return power != null ? y -> power.invert(y + origin[column]) : y -> y + origin[column];
  }

  /**
   * Copies the rows that have a weight and an observed cell. A row's id is its number, from 0.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public List<Block> pack(Table table) {
    RowEncoder encoder = bind(table.columns()).get();
    BlockPacker packer = encoder.packer();
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      if (encoder.encode(cursor.cells(), cursor.number())) {
        encoder.pack(packer, cursor.weight(), cursor.row());
      }
    }
    return packer.finish();
  }

  /** Receives encoded rows in arrays that are used again. */
  public interface EncodedRows {
    /** Returns whether to go on. */
    boolean accept(int row, double[] numbers, int[] levels, double weight);
  }

  /**
   * Visits the rows that have a weight and an observed cell, on the model's scale but not shifted.
   */
  public void forEachRow(Table table, EncodedRows visitor) {
    RowEncoder encoder = with(recorded(), new double[origin.length]).bind(table.columns()).get();
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      if (encoder.encode(cursor.cells(), cursor.number())
          && !visitor.accept(cursor.row(), encoder.numbers(), encoder.levels(), cursor.weight())) {
        return;
      }
    }
  }
}
