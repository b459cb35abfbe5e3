package mixfit.mixture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mixfit.data.BlockPacker;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.document.ModelDocument;
import mixfit.engine.Engine;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;
import org.ejml.simple.SimpleMatrix;

/** Rows for tests, as plain arrays. NaN and -1 are missing cells. */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(double[][] numbers, int[][] levels, int[] levelCounts, double[] weights) {
  private static final Workers ONE_THREAD = new Workers(1);

  /** Returns rows of weight 1 with no nominal column. */
  public static Sample of(double[][] numbers) {
    double[] weights = new double[numbers.length];
    Arrays.fill(weights, 1);
    return new Sample(numbers, new int[numbers.length][0], new int[0], weights);
  }

  /** Reads the numeric columns of one of the example data sets. */
  public static Sample read(String name) {
    List<String> lines = lines(Path.of("examples/data", name + ".arff"));
    long dimension = lines.stream().filter(line -> line.matches("@attribute .* numeric")).count();
    return of(
        lines.subList(lines.indexOf("@data") + 1, lines.size()).stream()
            .map(
                line ->
                    Arrays.stream(line.split(","))
                        .filter(cell -> cell.matches("[-+.0-9e]+|\\?"))
                        .limit(dimension)
                        .mapToDouble(cell -> cell.equals("?") ? Double.NaN : Double.valueOf(cell))
                        .toArray())
            .toArray(double[][]::new));
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns Gaussian groups of differing shape; row i belongs to group i mod {@code groups}. */
  public static Sample gaussian(int rows, int dimension, int groups, double separation, long seed) {
    Random random = new Random(seed);
    double[][] numbers = new double[rows][dimension];
    for (int i = 0; i < rows; i++) {
      int g = i % groups;
      double shared = random.nextGaussian();
      for (int j = 0; j < dimension; j++) {
        double own = (0.6 + 0.3 * ((g + 2 * j) % 3)) * random.nextGaussian();
        numbers[i][j] =
            separation * (j == 0 ? g : (g + j) % 2) + own + 0.5 * Math.cos(g * j + j) * shared;
      }
    }
    return of(numbers);
  }

  /** Returns exponential groups whose means differ by a factor, in the same order of rows. */
  public static Sample exponential(int rows, int dimension, int groups, double factor, long seed) {
    Random random = new Random(seed);
    double[][] numbers = new double[rows][dimension];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < dimension; j++) {
        numbers[i][j] = -Math.log(random.nextDouble()) * Math.pow(factor, (i + j) % groups);
      }
    }
    return of(numbers);
  }

  /** Returns exponential groups for the covariance AUTO, and otherwise Gaussian ones. */
  public static Sample suiting(Covariance covariance, int rows, int dimension, int groups) {
    return covariance == Covariance.AUTO
        ? exponential(rows, dimension, groups, 8, 1)
        : gaussian(rows, dimension, groups, 3, 1);
  }

  /** Adds nominal columns that tell something of the row's group. */
  public Sample withLevels(int groups, int... counts) {
    Random random = new Random(counts.length);
    int[][] drawn = new int[size()][counts.length];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < counts.length; j++) {
        drawn[i][j] = random.nextBoolean() ? i % groups % counts[j] : random.nextInt(counts[j]);
      }
    }
    return new Sample(numbers, drawn, counts, weights);
  }

  /** Blanks about this fraction of the cells. */
  public Sample withMissingCells(double fraction) {
    Random random = new Random(size());
    double[][] holed = map(x -> random.nextDouble() < fraction ? Double.NaN : x).numbers;
    int[][] unknown =
        Arrays.stream(levels)
            .map(
                row ->
                    IntStream.of(row).map(x -> random.nextDouble() < fraction ? -1 : x).toArray())
            .toArray(int[][]::new);
    return new Sample(holed, unknown, levelCounts, weights);
  }

  /** Gives each row a weight, by its number. */
  public Sample withWeights(IntToDoubleFunction weight) {
    return new Sample(
        numbers, levels, levelCounts, IntStream.range(0, size()).mapToDouble(weight).toArray());
  }

  /** Adds nominal columns, missing cells, and whole and fractional weights. */
  public Sample messy(int groups) {
    return withLevels(groups, 3, 2).withMissingCells(0.08).withWeights(i -> 0.5 + 0.75 * (i % 5));
  }

  /** Changes every number. */
  public Sample map(DoubleUnaryOperator change) {
    return new Sample(
        Arrays.stream(numbers)
            .map(row -> Arrays.stream(row).map(change).toArray())
            .toArray(double[][]::new),
        levels,
        levelCounts,
        weights);
  }

  public int size() {
    return numbers.length;
  }

  public int dimension() {
    return numbers[0].length;
  }

  public SimpleMatrix mean() {
    return new SimpleMatrix(numbers).transpose().mult(SimpleMatrix.ones(size(), 1)).divide(size());
  }

  /** Returns the scatter about the mean, with no regard to weights. */
  public SimpleMatrix scatter() {
    SimpleMatrix means = SimpleMatrix.ones(size(), 1).mult(mean().transpose());
    SimpleMatrix centred = new SimpleMatrix(numbers).minus(means);
    return centred.transpose().mult(centred);
  }

  /** Fits through the engine, under options as the command line spells them. */
  public ModelDocument fit(Family family, String options) {
    return Engine.fit(table(), Settings.parse(family, List.of(options.split(" "))), Progress.NONE);
  }

  private Table table() {
    List<Column> columns = new ArrayList<>(ArrayTable.numbered(dimension()));
    for (int count : levelCounts) {
      List<String> names = IntStream.range(0, count).mapToObj(level -> "level" + level).toList();
      columns.add(Column.nominal("kind" + columns.size(), names));
    }
    double[][] cells = new double[size()][];
    for (int i = 0; i < size(); i++) {
      cells[i] = Arrays.copyOf(numbers[i], columns.size());
      for (int j = 0; j < levelCounts.length; j++) {
        cells[i][dimension() + j] = levels[i][j] < 0 ? Double.NaN : levels[i][j];
      }
    }
    return ArrayTable.of(columns, cells, weights);
  }

  /** Packs the rows, for one thread. */
  public Rows rows() {
    return rows(ONE_THREAD);
  }

  /** Packs the rows. */
  public Rows rows(Workers workers) {
    BlockPacker packer = new BlockPacker();
    for (int i = 0; i < size(); i++) {
      packer.add(numbers[i], levels[i], weights[i], i);
    }
    return new Rows(packer.finish(), levelCounts, workers);
  }
}
