package mixfit.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Each column's weighted mean, variance, range or level counts, from its observed cells. */
public final class Summary implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] observed;
  private final double[] mean;
  private final double[] squares;
  private final double[] lower;
  private final double[] upper;
  private final double[][] levelWeights;
  private long rows;
  private double weight;
  private boolean incomplete;
  private boolean weighted;

  private Summary(int dimension, int[] levelCounts) {
    observed = new double[dimension];
    mean = new double[dimension];
    squares = new double[dimension];
    lower = new double[dimension];
    upper = new double[dimension];
    Arrays.fill(lower, Double.POSITIVE_INFINITY);
    Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    levelWeights = Arrays.stream(levelCounts).mapToObj(double[]::new).toArray(double[][]::new);
  }

  /** Summarises at least one block. */
  public static Summary of(List<Block> blocks, int[] levelCounts) {
    Summary summary = new Summary(blocks.get(0).numbers().length, levelCounts);
    blocks.forEach(summary::add);
    return summary;
  }

  /** Returns the summary of these rows and the other's together. */
  public Summary merge(Summary other) {
    Summary both = new Summary(dimension(), levelCounts());
    for (Summary part : List.of(this, other)) {
      both.rows += part.rows;
      both.weight += part.weight;
      both.incomplete |= part.incomplete;
      both.weighted |= part.weighted;
      for (int j = 0; j < dimension(); j++) {
        both.include(j, part.observed[j], part.mean[j], part.squares[j]);
        both.lower[j] = Math.min(both.lower[j], part.lower[j]);
        both.upper[j] = Math.max(both.upper[j], part.upper[j]);
      }
      for (int j = 0; j < levelWeights.length; j++) {
        for (int level = 0; level < levelWeights[j].length; level++) {
          both.levelWeights[j][level] += part.levelWeights[j][level];
        }
      }
    }
    return both;
  }

  /** Returns the summary of a group's numeric columns, and of all the nominal ones. */
  public Summary select(ColumnGroup group) {
    int[] columns = group.numeric();
    if (group.covers(dimension(), levelWeights.length)) {
      return this;
    }
    Summary own = new Summary(columns.length, group.of(levelCounts()));
    own.rows = rows;
    own.weight = weight;
    own.incomplete = incomplete;
    own.weighted = weighted;
    Arrays.setAll(own.levelWeights, j -> levelWeights[group.nominal()[j]]);
    for (int j = 0; j < columns.length; j++) {
      own.observed[j] = observed[columns[j]];
      own.mean[j] = mean[columns[j]];
      own.squares[j] = squares[columns[j]];
      own.lower[j] = lower[columns[j]];
      own.upper[j] = upper[columns[j]];
    }
    return own;
  }

  private void add(Block block) {
    double[] weights = new double[block.rows()];
    Arrays.setAll(weights, block::weight);
    rows += block.rows();
    weighted |= block.weights() != null;
    incomplete |= block.patterns().length > 0;
    for (int i = 0; i < block.rows(); i++) {
      weight += weights[i];
      for (int j = 0; j < levelWeights.length; j++) {
        if (block.levels()[j][i] >= 0) {
          levelWeights[j][block.levels()[j][i]] += weights[i];
        }
      }
    }
    for (int j = 0; j < dimension(); j++) {
      double[] present = block.patterns().length == 0 ? weights : weights.clone();
      for (MissingPattern pattern : block.patterns()) {
        if (Arrays.binarySearch(pattern.missing(), j) >= 0) {
          Arrays.fill(present, pattern.from(), pattern.to(), 0);
        }
      }
      addColumn(j, block.numbers()[j], present);
    }
  }

  private void addColumn(int column, double[] cells, double[] weights) {
    double total = 0;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        total += weights[i];
        sum += weights[i] * cells[i];
        lower[column] = Math.min(lower[column], cells[i]);
        upper[column] = Math.max(upper[column], cells[i]);
      }
    }
    double centre = sum / total;
    double scatter = 0;
    for (int i = 0; i < weights.length; i++) {
      scatter += weights[i] * (cells[i] - centre) * (cells[i] - centre);
    }
    include(column, total, centre, scatter);
  }

  private void include(int column, double total, double centre, double scatter) {
    if (total > 0) {
      double fraction = total / (observed[column] + total);
      double shift = centre - mean[column];
      squares[column] += scatter + shift * shift * observed[column] * fraction;
      mean[column] += shift * fraction;
      observed[column] += total;
    }
  }

  /** Returns the number of stored rows. */
  public long rows() {
    return rows;
  }

  /** Returns n, the number of rows when each counts by its weight. */
  public double weight() {
    return weight;
  }

  /** Returns how many rows there are to estimate from: rows lighter than 1 still count as rows. */
  public double effectiveRows() {
    return Math.max((double) rows(), weight());
  }

  /** Returns what one row counts for: 1, or the average weight if that is less. */
  public double rowWeight() {
    return Math.min(1, weight / rows);
  }

  /** Returns whether any row has another weight than 1. */
  public boolean isWeighted() {
    return weighted;
  }

  /** Returns whether any numeric cell is missing. */
  public boolean hasMissingCells() {
    return incomplete;
  }

  /** Returns the number of numeric columns. */
  public int dimension() {
    return mean.length;
  }

  public double[] means() {
    return mean.clone();
  }

  /** Returns a column's variance, with divisor n. */
  public double variance(int column) {
    return observed[column] > 0 ? squares[column] / observed[column] : 0;
  }

  public double[] lower() {
    return lower.clone();
  }

  public double[] upper() {
    return upper.clone();
  }

  /** Returns the number of levels of each nominal column. */
  public int[] levelCounts() {
    return Arrays.stream(levelWeights).mapToInt(levels -> levels.length).toArray();
  }

  /** Returns the relative frequency of each level among a nominal column's observed cells. */
  public double[] frequencies(int column) {
    double total = Arrays.stream(levelWeights[column]).sum();
    return Arrays.stream(levelWeights[column]).map(level -> level / total).toArray();
  }
}
