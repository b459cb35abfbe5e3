package mixfit.table;

import mixfit.mixture.Mixture;
import mixfit.settings.BadInputException;
import mixfit.warning.Words;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws a model's rows as they would be recorded, within every column's support. For one thread.
 */
public final class RowDecoder {
  /**
   * A row that leaves a power's range is drawn again. Among hundreds of such columns some cell
   * always does, so after this many draws those cells are mirrored into the range.
   */
  private static final int EXACT_DRAWS = 30;

  /** After this many, a component is taken to lie wholly outside a column's support. */
  private static final int MAX_DRAWS = 1_000_000;

  private final CellCoder[] coders;
  private final double[] origin;
  private final int ownLevels;
  private final double[] numbers;
  private final int[] levels;

  public RowDecoder(Schema schema) {
    coders = schema.coders();
    origin = schema.origin();
    ownLevels = schema.ownNominalColumns().size();
    numbers = new double[coders.length];
    levels = new int[schema.levelCounts().length];
  }

  /**
   * Draws from one component, which may be the noise: the numeric cells, then the nominal ones.
   *
   * @throws BadInputException if next to none of its rows could be recorded
   */
  public double[] draw(Mixture mixture, int component, UniformRandomProvider random) {
    double[] row = new double[coders.length + ownLevels];
    int outside = -1;
    for (int draws = 0; draws < MAX_DRAWS; draws++) {
      mixture.sample(component, random, numbers, levels);
      outside = decode(row, component >= mixture.size(), draws >= EXACT_DRAWS);
      if (outside < 0) {
        return row;
      }
    }
    throw Words.refusal(
        "Component %d lies almost wholly outside the values that column '%s' can have, so no row"
            + " can be drawn: fit the model with fewer clusters, or with that column declared"
            + " number.",
        component, coders[outside].name());
  }

  /** Returns the first column whose draw could not be recorded, or -1. */
  private int decode(double[] row, boolean noise, boolean reflect) {
    for (int j = 0, level = ownLevels; j < coders.length; j++) {
      double drawn = numbers[j] + origin[j];
      int point = coders[j].hasPoints() ? levels[level++] : 0;
      row[j] = coders[j].decode(drawn, point, noise);
      if (Double.isNaN(row[j]) && reflect) {
        row[j] = coders[j].decode(coders[j].reflected(drawn), point, noise);
      }
      if (Double.isNaN(row[j])) {
        return j;
      }
    }
    for (int j = 0; j < ownLevels; j++) {
      row[coders.length + j] = levels[j];
    }
    return -1;
  }
}
