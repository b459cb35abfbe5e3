package mixfit.registration;

import java.util.List;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** What a registration found in its two point sets, or in its fit. */
sealed interface RegistrationWarning extends Warning {
  /** What screening found in the table of centres, which the source names. */
  record InCentres(String source, Warning warning) implements RegistrationWarning {
    @Override
    public String text() {
      return "In the " + source + ": " + warning.text();
    }
  }

  /** The centres' columns, whose names are not those of the coordinates. */
  record MatchedByPosition(List<String> columns, List<String> coordinates)
      implements RegistrationWarning {
    @Override
    public String text() {
      return Words.format(
          "The centres' columns %s were matched to %s by position.",
          Words.list(columns, PointSets.NAMES_SHOWN),
          Words.list(coordinates, PointSets.NAMES_SHOWN));
    }
  }

  /** This many centres equal an earlier one. */
  record RepeatedCentres(String source, long count) implements RegistrationWarning {
    @Override
    public String text() {
      return Words.format(
          "In the %s, %s an earlier one; equal centres share their rows' weight.",
          source, count == 1 ? "1 centre repeats" : count + " centres repeat");
    }
  }

  /** Rows outside the fence, in a fit without noise. The first is numbered from 1. */
  record OutlyingRows(int first, int count) implements RegistrationWarning {
    @Override
    public String text() {
      return Words.format(
          "Row %d%s far from the rest, and a single such row can ruin the map: use the"
              + " option -noise, unless every row belongs to a centre.",
          first, count == 1 ? " lies" : " and " + (count - 1) + " more lie");
    }
  }

  /** The pooled covariance is at its floor in every direction. */
  record ExactFit() implements RegistrationWarning {
    @Override
    public String text() {
      return "The rows lie exactly on their centres. The likelihood has no maximum there, so the"
          + " variances were held at a floor: rely on the map, but not on the log-likelihood or"
          + " the criteria.";
    }
  }

  /** The pooled covariance is at its floor in some direction. */
  record SingularCovariance() implements RegistrationWarning {
    @Override
    public String text() {
      return "In some direction the rows have no spread about their centres, so that variance was"
          + " held at a floor: rely on the map, but not on the log-likelihood or the"
          + " criteria.";
    }
  }

  /** The residual is large beside the rows' root mean square distance from their mean. */
  record LargeResidual(double residual, double radius) implements RegistrationWarning {
    @Override
    public String text() {
      return Words.format(
          "The residual is %.0f%% of the rows' own spread, so the sets may not match: look at"
              + " the plot, and try noise for clutter or a freer transform.",
          100 * residual / radius);
    }
  }

  /** The matched centres have too low a rank for the kind of map. */
  record UndeterminedMap() implements RegistrationWarning {
    @Override
    public String text() {
      return "The centres that rows match do not span enough dimensions to determine the map, so it"
          + " may put the others anywhere: add rows, or choose a simpler transform.";
    }
  }

  /** The centres have a lower rank after the map than before. */
  record SingularMap() implements RegistrationWarning {
    @Override
    public String text() {
      return "The map is singular: it flattens the centres, because the rows span fewer dimensions"
          + " than they do. Check the rows' columns.";
    }
  }

  /** The noise has this large a mixing proportion. */
  record MostlyNoise(double proportion) implements RegistrationWarning {
    @Override
    public String text() {
      return Words.format(
          "The noise takes %.0f%% of the rows, so the rest may match by chance: unless you"
              + " expect that much clutter, look at the plot, and try more starts or a simpler"
              + " transform.",
          100 * proportion);
    }
  }

  /** A distinct map has the same log-likelihood. */
  record TiedMaps(boolean hasNoise) implements RegistrationWarning {
    @Override
    public String text() {
      return "Other maps fit just as well, as happens with a symmetric shape or very few points,"
          + " and the one that turns the centres least was kept: add points that tell them"
          + " apart, choose a simpler transform, or give a rough map as the start."
          + outlierAdvice(hasNoise);
    }
  }

  /** A distinct map has nearly the same log-likelihood. */
  record CloseRival(boolean hasNoise) implements RegistrationWarning {
    @Override
    public String text() {
      return "A quite different map fits nearly as well, so this one may be wrong: look at the"
          + " plot, and see whether another seed, more starts or a simpler transform gives"
          + " the same map."
          + outlierAdvice(hasNoise);
    }
  }

  private static String outlierAdvice(boolean hasNoise) {
    return hasNoise ? "" : " If some rows are outliers, use noise.";
  }
}
