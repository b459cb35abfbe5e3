package mixfit.warning;

import java.util.List;

/**
 * A sign that the values were recorded otherwise than the model takes them. Each says what to set.
 */
public sealed interface RecordingWarning extends Warning {
  /** Far, repeated values that look like codes, and whether the fit took them as missing. */
  record MissingCodes(List<String> columns, List<String> codes, String declaration, boolean applied)
      implements RecordingWarning {
    @Override
    public String text() {
      String found =
          Words.columnsAre(columns)
              + " often "
              + String.join(" or ", codes)
              + ", which lies far from the other values and looks like a code for a missing cell";
      return found
          + (applied
              ? ", so it was taken as one: if it is a real value, declare "
                  + option(declaration)
                  + "."
              : ": if it is one, declare " + option(declaration) + ".");
    }
  }

  /** Values of continuous columns on which many rows lie. */
  record Piles(List<String> columns, String declaration) implements RecordingWarning {
    @Override
    public String text() {
      return Words.columnsAre(columns)
          + " piled up on single values, as at a detection limit or at zero. A Gaussian or"
          + " exponential density does not describe that: to model it, declare "
          + option(declaration)
          + ".";
    }
  }

  /** Numeric columns that have only two values. */
  record TwoValued(List<String> columns, String declaration) implements RecordingWarning {
    @Override
    public String text() {
      return Words.columnsAre(columns)
          + " numeric with only two values, which suit a nominal column better: declare "
          + option(declaration)
          + ".";
    }
  }

  /** Durations whose least value is too large for an exponential. */
  record LateStart(List<String> columns, String declaration) implements RecordingWarning {
    @Override
    public String text() {
      return Words.columnsAre(columns)
          + " never near 0, where an exponential is densest, so the means come out too long: if"
          + " shorter durations were not recorded, declare "
          + option(declaration)
          + ".";
    }
  }

  /** The fraction of rows that are nearly the same as another. */
  record NearCopies(double fraction, String declaration) implements RecordingWarning {
    @Override
    public String text() {
      return Words.format(
          "About %.0f%% of the rows are near copies of others. Each counts as new evidence, so"
              + " there may be too many clusters: keep one row of each set, or make the cells wider"
              + " than the copies' differences with %s.",
          100 * fraction, option(declaration));
    }
  }

  /** Weights that are fractional, or too large to be repeats of finely recorded rows. */
  record WeightsAreNotCounts(long rows, double weight) implements RecordingWarning {
    @Override
    public String text() {
      return Words.format(
          "The weights do not look like counts, yet they make these %d rows count as %.4g, which"
              + " misleads the choice of clusters: if they are survey weights or shares, set"
              + " -weights SAMPLING.",
          rows, weight);
    }
  }

  private static String option(String declaration) {
    return "-columns \"" + declaration + "\"";
  }
}
