package mixfit.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A few hundred rows, one array a column. The arrays are shared: nobody may write to them. */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int rows;
  private final double[][] numbers;
  private final int[][] levels;
  private final double @Nullable [] weights;
  private final MissingPattern[] patterns;

  @SuppressWarnings("serial") // It is always a LinkedHashMap.
  private final Map<SideColumn, double[]> sides;

  private final long firstId;
  private final long @Nullable [] ids;
  private final @Nullable Block given;

  /** The views that have been made, by their columns. Every E-step asks for the same ones. */
  private transient volatile @Nullable Map<ColumnGroup, Block> views;

  private transient volatile int @Nullable [][] missingRows;

  Block(
      int rows,
      double[][] numbers,
      int[][] levels,
      double @Nullable [] weights,
      MissingPattern[] patterns,
      Map<SideColumn, double[]> sides,
      long[] ids) {
    this.sides = sides;
    this.rows = rows;
    this.numbers = numbers;
    this.levels = levels;
    this.weights = weights;
    this.patterns = patterns;
    this.firstId = ids[0];
    this.ids = isConsecutive(ids, rows) ? null : ids;
    given = null;
  }

  private Block(
      Block whole,
      double[][] numbers,
      int[][] levels,
      MissingPattern[] patterns,
      Map<SideColumn, double[]> sides,
      @Nullable Block given) {
    this.numbers = numbers;
    this.levels = levels;
    this.given = given;
    this.patterns = patterns;
    this.sides = sides;
    rows = whole.rows;
    weights = whole.weights;
    firstId = whole.firstId;
    ids = whole.ids;
  }

  /** Returns a view of a group's columns, with their missing patterns and side columns. */
  Block select(ColumnGroup group) {
    Map<ColumnGroup, Block> made = views;
    if (made == null) {
      made = new ConcurrentHashMap<>();
      views = made;
    }
    return made.computeIfAbsent(group, this::view);
  }

  private MissingPattern[] patternsOf(ColumnGroup group) {
    if (group.numeric().length == numbers.length) {
      return patterns;
    }
    List<MissingPattern> own = new ArrayList<>();
    for (MissingPattern pattern : patterns) {
      int[] missing =
          Arrays.stream(pattern.missing()).map(group::indexOf).filter(j -> j >= 0).toArray();
      MissingPattern last = own.isEmpty() ? null : own.get(own.size() - 1);
      if (last != null && last.to() == pattern.from() && Arrays.equals(last.missing(), missing)) {
        own.set(own.size() - 1, new MissingPattern(last.from(), pattern.to(), missing));
      } else if (missing.length > 0) {
        own.add(new MissingPattern(pattern.from(), pattern.to(), missing));
      }
    }
    return own.toArray(MissingPattern[]::new);
  }

  private Block view(ColumnGroup group) {
    Map<SideColumn, double[]> ownSides = new LinkedHashMap<>();
    sides.forEach(
        (key, values) -> {
          int column = group.indexOf(key.column());
          if (column >= 0) {
            ownSides.put(new SideColumn(key.kind(), column), values);
          }
        });
    ColumnGroup conditions = group.given();
    return new Block(
        this,
        Arrays.stream(group.numeric()).mapToObj(j -> numbers[j]).toArray(double[][]::new),
        Arrays.stream(group.nominal()).mapToObj(j -> levels[j]).toArray(int[][]::new),
        patternsOf(group),
        ownSides,
        conditions == null ? null : view(conditions));
  }

  private static boolean isConsecutive(long[] ids, int rows) {
    for (int i = 1; i < rows; i++) {
      if (ids[i] != ids[0] + i) {
        return false;
      }
    }
    return true;
  }

  public int rows() {
    return rows;
  }

  /** Returns the numeric columns, padded as the kernels need. */
  public double[][] numbers() {
    return numbers;
  }

  /** Returns the nominal columns; -1 is a missing cell. */
  public int[][] levels() {
    return levels;
  }

  /** Returns the same rows in the columns that a conditional factor's group is given. */
  public Block given() {
    return Objects.requireNonNull(given, "The factor's group is given no columns.");
  }

  /** Returns the rows' weights, or null if all are 1. */
  public double @Nullable [] weights() {
    return weights;
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Returns the runs of incomplete rows, in row order. */
  public MissingPattern[] patterns() {
    return patterns;
  }

  /** Returns, for each numeric column, the rows that lack it. */
  public int[][] missingRows() {
    int[][] known = missingRows;
    if (known == null) {
      int[] counts = new int[numbers.length];
      for (MissingPattern pattern : patterns) {
        for (int j : pattern.missing()) {
          counts[j] += pattern.to() - pattern.from();
        }
      }
      known = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
      for (MissingPattern pattern : patterns) {
        for (int j : pattern.missing()) {
          for (int i = pattern.from(); i < pattern.to(); i++) {
            known[j][known[j].length - counts[j]--] = i;
          }
        }
      }
      missingRows = known;
    }
    return known;
  }

  /** Returns a side column's value for each row, or null if the rows have no such column. */
  public double @Nullable [] side(SideColumn key) {
    return sides.isEmpty() ? null : sides.get(key);
  }

  /** Returns the same for a side column of one numeric column. */
  public double @Nullable [] side(SideColumn.Kind kind, int column) {
    return sides.isEmpty() ? null : sides.get(new SideColumn(kind, column));
  }

  /** Returns whether any numeric column has a side column of this kind. */
  public boolean has(SideColumn.Kind kind) {
    return !sides.isEmpty() && sides.keySet().stream().anyMatch(key -> key.kind() == kind);
  }

  /** Returns a view of the same rows with other numbers. */
  public Block withNumbers(double[][] changed) {
    return new Block(this, changed, levels, patterns, sides, given);
  }

  /** Returns a view in which every row is known to belong to a cluster; to none, if it is -1. */
  public Block labelled(int cluster) {
    double[] labels = new double[rows];
    Arrays.fill(labels, cluster);
    Map<SideColumn, double[]> more = new LinkedHashMap<>(sides);
    more.put(SideColumn.LABEL, labels);
    return new Block(this, numbers, levels, patterns, more, given);
  }

  Map<SideColumn, double[]> sides() {
    return sides;
  }

  /** Returns a row's number in its source, which keys its random draws. */
  public long id(int row) {
    return ids == null ? firstId + row : ids[row];
  }

  /** Copies a row, with NaN for its missing numbers. */
  public void read(int row, double[] numbersOut, int[] levelsOut) {
    for (int j = 0; j < numbers.length; j++) {
      numbersOut[j] = numbers[j][row];
    }
    for (int j = 0; j < levels.length; j++) {
      levelsOut[j] = levels[j][row];
    }
    for (MissingPattern pattern : patterns) {
      if (row < pattern.to()) {
        if (row >= pattern.from()) {
          for (int j : pattern.missing()) {
            numbersOut[j] = Double.NaN;
          }
        }
        return;
      }
    }
  }
}
