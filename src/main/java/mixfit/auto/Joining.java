package mixfit.auto;

import java.util.List;
import mixfit.mixture.Mixture;
import mixfit.select.EntropyMerging;
import mixfit.select.Shortlist;
import mixfit.settings.Options;
import mixfit.settings.Settings;

/**
 * When components are joined unasked. If the mixture is of the right kind, each component is a
 * group, however they overlap. If it is not, BIC spends components on the groups' shapes, and those
 * that overlap are parts of one group.
 *
 * @param clusters the number that the analyst asked for, or 0; -1 if nothing is to be joined
 * @param approximate whether the mixture is of the wrong kind
 */
public record Joining(int clusters, boolean approximate) {
  public static final Joining NEVER = new Joining(-1, false);

  /** The overlap of two equal Gaussians 3.5 deviations apart, which share 4% of their rows. */
  private static final double MIN_OVERLAP = 0.15;

  /** About that of two equal Gaussians 2.3 deviations apart, whose sum has hardly two modes. */
  private static final double ONE_MODE = 0.4;

  /**
   * A model whose AIC is this much higher than another's has no support (Burnham and Anderson
   * 2002).
   */
  private static final double DECISIVE = 10;

  private static final int LOOK_AHEAD = 2;

  /**
   * The mixture is of the wrong kind if more components than the best fit has still gain far more
   * than chance would give them.
   */
  static Joining of(Shortlist shortlist, Settings settings) {
    if (settings.find(Options.MERGE).isPresent() || shortlist.fits().isEmpty()) {
      return NEVER;
    }
    Shortlist.Fit best = shortlist.fits().get(0);
    int components = best.mixture().size();
    return new Joining(
        Math.max(0, settings.get(Options.CLUSTERS)),
        shortlist.fits().stream()
            .filter(
                fit ->
                    fit.specification().equals(best.specification())
                        && fit.mixture().size() > components
                        && fit.mixture().size() <= components + LOOK_AHEAD)
            .anyMatch(fit -> best.aic() - fit.aic() > DECISIVE));
  }

  /**
   * Returns the best fit's number of components, among those whose overlaps leave the clusters
   * asked for.
   */
  int components(Representation best) {
    return best.shortlist().leaders().stream()
        .map(Shortlist.Fit::mixture)
        .filter(
            fit ->
                overlapping(EntropyMerging.RELATIVE.hierarchy(best.rows(), fit), clusters)
                    == clusters)
        .mapToInt(Mixture::size)
        .findFirst()
        .orElse(clusters);
  }

  /** Returns whether a fit of this many components may have some joined. */
  public boolean appliesTo(int components) {
    return clusters >= 0 && components > (clusters > 0 ? clusters : 2);
  }

  /**
   * Returns where to cut a hierarchy by overlap. Two components with one mode also show that the
   * mixture is of the wrong kind. Two clusters stay, unless all the components make one mode.
   */
  public int cut(List<EntropyMerging.Step> steps, int min) {
    if (clusters > 0) {
      return clusters;
    }
    if (steps.stream().allMatch(step -> step.overlap() >= ONE_MODE)) {
      return min;
    }
    return approximate || steps.get(0).overlap() >= ONE_MODE
        ? overlapping(steps, Math.max(2, min))
        : steps.size() + 1;
  }

  /** Returns whether an overlap is so near the threshold that a join could go either way. */
  public static boolean isNarrow(double overlap) {
    return Math.abs(overlap - MIN_OVERLAP) < MIN_OVERLAP / 3;
  }

  private static int overlapping(List<EntropyMerging.Step> steps, int min) {
    return Math.max(
        min,
        steps.size()
            + 1
            - (int) steps.stream().takeWhile(step -> step.overlap() >= MIN_OVERLAP).count());
  }
}
