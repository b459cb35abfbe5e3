package mixfit.select;

import java.util.List;
import mixfit.data.Dataset;
import mixfit.mixture.Mixture;
import mixfit.settings.Options;
import mixfit.settings.Settings;

/**
 * When components are joined unasked. If they have the shape of the groups, each is a group,
 * however they overlap. If not, BIC spends components on the groups' shapes, and those that overlap
 * are parts of one group.
 *
 * @param clusters the number that the analyst asked for, or 0; -1 if nothing is to be joined
 * @param approximate whether the components misfit the groups' shapes
 */
public record MergeRule(int clusters, boolean approximate) {
  public static final MergeRule NEVER = new MergeRule(-1, false);

  /** The overlap of two equal Gaussians 3.5 deviations apart, which share 4% of their rows. */
  private static final double MIN_OVERLAP = 0.15;

  /** About that of two equal Gaussians 2.3 deviations apart, whose sum has hardly two modes. */
  private static final double ONE_MODE = 0.4;

  /** The further components whose gain is looked at: one alone may fall between two groups. */
  private static final int LOOK_AHEAD = 2;

  /**
   * The shapes are misfitted if more components than the best fit has still gain far more than
   * chance would give them.
   */
  public static MergeRule of(Shortlist shortlist, SearchSpace space) {
    Settings settings = space.settings();
    if (settings.find(Options.MERGE).isPresent() || shortlist.entries().isEmpty()) {
      return NEVER;
    }
    int asked = Math.max(0, settings.get(Options.CLUSTERS));
    Shortlist.Entry best = shortlist.entries().get(0);
    int components = best.mixture().size();
    // The search gave these up as soon as their score fell behind, so they are run on first.
    return new MergeRule(
        asked,
        asked == 0
            && shortlist.entries().stream()
                .filter(it -> it.specification().equals(best.specification()))
                .filter(
                    it ->
                        it.mixture().size() > components
                            && it.mixture().size() <= components + LOOK_AHEAD)
                .flatMap(
                    it ->
                        Shortlist.from(space, it.specification(), it.mixture()).entries().stream())
                .anyMatch(it -> best.aic() - it.aic() > Objective.DECISIVE));
  }

  /**
   * Returns the best fit's number of components, among those whose overlaps leave the clusters
   * asked for.
   */
  public int components(Shortlist shortlist, Dataset rows) {
    return shortlist.leaders().stream()
        .map(Shortlist.Entry::mixture)
        .filter(
            fit -> overlapping(EntropyMerging.RELATIVE.hierarchy(rows, fit), clusters) == clusters)
        .mapToInt(Mixture::size)
        .findFirst()
        .orElse(clusters);
  }

  /** Returns whether a fit of this many components may have some joined. */
  public boolean appliesTo(int components) {
    return clusters >= 0 && components > (clusters > 0 ? clusters : 2);
  }

  /**
   * Returns where to cut a hierarchy by overlap. Two components with one mode also show such a
   * misfit. Two clusters stay, unless all the components make one mode.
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
