package mixfit.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mixfit.data.DeclarationKeyword;
import mixfit.settings.BadInputException;
import mixfit.table.LeftOutCell.Reason;
import mixfit.warning.Words;

/** Says where a model's columns are in a table's rows. Immutable, so threads may share it. */
public final class Binding implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The source of a column that the table lacks. */
  private static final int ABSENT = -1;

  private final Column[] table;
  private final String[] numericNames;
  private final String[] nominalNames;
  private final int[] numericSources;
  private final int[] nominalSources;
  private final LevelMap[] levelMaps;

  /** For a numeric column that was loaded as text, each text's number or NaN; otherwise none. */
  private final double[][] parsed;

  private Binding(
      List<String> numeric, List<Column> nominal, Declarations declared, List<Column> columns) {
    table = Names.distinct(columns).toArray(Column[]::new);
    List<String> wanted = names(Names.distinct(numeric.stream().map(Column::numeric).toList()));
    numericSources =
        numeric.isEmpty() && nominal.isEmpty() ? numericIndices() : findNumeric(wanted);
    numericNames =
        wanted.isEmpty()
            ? IntStream.of(numericSources).mapToObj(j -> table[j].name()).toArray(String[]::new)
            : wanted.toArray(String[]::new);
    parsed =
        IntStream.of(numericSources)
            .mapToObj(j -> j == ABSENT ? List.<String>of() : table[j].levels())
            .map(texts -> texts.stream().mapToDouble(Binding::parse).toArray())
            .toArray(double[][]::new);
    nominalNames = names(Names.distinct(nominal)).toArray(String[]::new);
    Map<String, Integer> byName = indices(true);
    byName.putAll(indices(false));
    nominalSources = new int[nominalNames.length];
    levelMaps = new LevelMap[nominalNames.length];
    for (int j = 0; j < nominalNames.length; j++) {
      nominalSources[j] = byName.getOrDefault(nominalNames[j], ABSENT);
      levelMaps[j] =
          new LevelMap(
              nominal.get(j).levels(),
              declared.of(nominalNames[j]).texts(DeclarationKeyword.MISSING),
              nominalSources[j] == ABSENT
                  ? Column.nominal("", List.of())
                  : table[nominalSources[j]]);
    }
  }

  /**
   * Matches columns by name, and equal names in their order. Numeric columns are matched by
   * position if the model names no column at all, or if the names of one side merely number the
   * columns and the counts agree.
   *
   * @throws BadInputException if the table lacks a column of the model
   */
  public static Binding of(
      List<String> numericNames, List<Column> nominalColumns, List<Column> tableColumns) {
    Binding binding = new Binding(numericNames, nominalColumns, Declarations.NONE, tableColumns);
    for (int j = 0; j < binding.dimension(); j++) {
      if (binding.numericSources[j] == ABSENT) {
        throw binding.lacks(binding.numericNames[j]);
      }
      if (!binding.table[binding.numericSources[j]].isNumeric()) {
        throw Words.refusal(
            "The model needs numbers in column '%s', which was loaded as text: load it as numbers.",
            binding.numericNames[j]);
      }
    }
    for (int j = 0; j < binding.nominalSources.length; j++) {
      if (binding.nominalSources[j] == ABSENT) {
        throw binding.lacks(binding.nominalNames[j]);
      }
    }
    return binding;
  }

  /**
   * Matches in the same way, for scoring: a column may be absent, and numbers may come as text.
   *
   * @param declared gives the nominal columns' codes for a missing cell
   * @throws BadInputException if the table has none of the model's columns
   */
  static Binding partial(
      List<String> numericNames,
      List<Column> nominalColumns,
      Declarations declared,
      List<Column> tableColumns) {
    Binding binding = new Binding(numericNames, nominalColumns, declared, tableColumns);
    if (numericNames.size() + nominalColumns.size() > 0
        && IntStream.concat(
                IntStream.of(binding.numericSources), IntStream.of(binding.nominalSources))
            .allMatch(source -> source == ABSENT)) {
      throw Words.refusal(
          "The data share no column with the model. %s",
          String.valueOf(
              binding
                  .lacks(numericNames.isEmpty() ? binding.nominalNames[0] : binding.numericNames[0])
                  .getMessage()));
    }
    return binding;
  }

  private static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  private static double parse(String text) {
    return TokenType.of(text.strip()).isPlain() ? Double.parseDouble(text) : Double.NaN;
  }

  private int[] findNumeric(List<String> wanted) {
    Map<String, Integer> numeric = indices(true);
    Map<String, Integer> text = indices(false);
    int[] found =
        wanted.stream()
            .mapToInt(name -> numeric.getOrDefault(name, text.getOrDefault(name, ABSENT)))
            .toArray();
    int[] all = numericIndices();
    if (IntStream.of(found).noneMatch(j -> j == ABSENT)
        || !Collections.disjoint(wanted, text.keySet())
        || all.length != wanted.size()) {
      return found;
    }
    List<String> present = Arrays.stream(all).mapToObj(j -> table[j].name()).toList();
    boolean nameless =
        Collections.disjoint(wanted, numeric.keySet())
            ? Names.areMadeUp(present) || Names.areMadeUp(wanted)
            : Names.areMadeUp(present) && Names.areMadeUp(wanted);
    return nameless ? all : found;
  }

  private int[] numericIndices() {
    return IntStream.range(0, table.length).filter(j -> table[j].isNumeric()).toArray();
  }

  private Map<String, Integer> indices(boolean numeric) {
    Map<String, Integer> byName = new HashMap<>();
    for (int j = 0; j < table.length; j++) {
      if (table[j].isNumeric() == numeric) {
        byName.put(table[j].name(), j);
      }
    }
    return byName;
  }

  private BadInputException lacks(String name) {
    return Words.refusal(
        "The model needs a column '%s', but the data have %s: add or rename that column.",
        name, table.length == 0 ? "none" : Words.list(names(List.of(table)), 8));
  }

  /** Returns how many numbers {@link #encode} writes. */
  public int dimension() {
    return numericSources.length;
  }

  /**
   * Picks the model's cells from a row of the table.
   *
   * @param numbers receives the numeric cells in the data's own units, NaN if missing
   * @param levels receives the model's levels, -1 if missing or not seen in training
   * @throws BadInputException if one of the numbers is infinite
   */
  public void encode(double[] row, double[] numbers, int[] levels) {
    for (int j = 0; j < numericSources.length; j++) {
      numbers[j] = row[numericSources[j]];
      if (Double.isInfinite(numbers[j])) {
        throw Words.refusal(
            "Column '%s' has an infinite value: correct it or mark it as missing.",
            table[numericSources[j]].name());
      }
    }
    for (int j = 0; j < nominalSources.length; j++) {
      levels[j] = Math.max(LevelMap.MISSING, levelMaps[j].level(row[nominalSources[j]]));
    }
  }

  /** Picks the cells that can be used. Each of the others is reported, and taken for missing. */
  void encodeUsable(double[] row, double[] numbers, int[] levels, Consumer<LeftOutCell> leftOut) {
    for (int j = 0; j < numericSources.length; j++) {
      numbers[j] = number(row, j, leftOut);
    }
    for (int j = 0; j < nominalSources.length; j++) {
      int source = nominalSources[j];
      int level = source == ABSENT ? LevelMap.MISSING : levelMaps[j].level(row[source]);
      if (source == ABSENT) {
        leftOut.accept(new LeftOutCell(nominalNames[j], Reason.ABSENT, ""));
      } else if (level == LevelMap.UNSEEN) {
        leftOut.accept(new LeftOutCell(nominalNames[j], Reason.UNSEEN_LEVEL, text(row, source)));
      }
      levels[j] = Math.max(LevelMap.MISSING, level);
    }
  }

  private double number(double[] row, int column, Consumer<LeftOutCell> leftOut) {
    int source = numericSources[column];
    if (source == ABSENT) {
      leftOut.accept(new LeftOutCell(numericNames[column], Reason.ABSENT, ""));
      return Double.NaN;
    }
    double cell = row[source];
    if (Double.isNaN(cell)) {
      return cell;
    }
    double[] texts = parsed[column];
    double value =
        table[source].isNumeric() ? cell : cell < texts.length ? texts[(int) cell] : Double.NaN;
    if (Double.isFinite(value)) {
      return value;
    }
    leftOut.accept(new LeftOutCell(numericNames[column], Reason.NOT_A_NUMBER, text(row, source)));
    return Double.NaN;
  }

  private String text(double[] row, int source) {
    double cell = row[source];
    List<String> levels = table[source].levels();
    return cell >= 0 && cell < levels.size()
        ? levels.get((int) cell)
        : Double.isFinite(cell) ? Words.number(cell) : Double.toString(cell);
  }

  /** Returns whether a row of the table has a place for a number, which is empty or holds one. */
  boolean holdsNumber(double[] row, int column) {
    int source = numericSources[column];
    return source != ABSENT && table[source].isNumeric() && !Double.isInfinite(row[source]);
  }

  /** Writes a number into a row of the table, by its place in the model. */
  public void setNumber(double[] row, int column, double value) {
    row[numericSources[column]] = value;
  }

  /**
   * Writes the model's level into a row's nominal cell, if that is missing and the table has the
   * level.
   */
  public void fillLevel(double[] row, int column, int level) {
    if (nominalSources[column] != ABSENT && Double.isNaN(row[nominalSources[column]])) {
      row[nominalSources[column]] = levelMaps[column].cell(level);
    }
  }

  /** Returns the table's index of each numeric column of the model; -1 if it is absent. */
  public List<Integer> numericSources() {
    return Arrays.stream(numericSources).boxed().toList();
  }

  /** Returns the same for each nominal column. */
  public List<Integer> nominalSources() {
    return Arrays.stream(nominalSources).boxed().toList();
  }
}
