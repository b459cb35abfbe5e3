package mixfit.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.document.Merge;
import mixfit.mixture.Mixture;
import mixfit.select.EntropyMerging;
import mixfit.select.MergeRule;
import mixfit.select.SearchSpace;
import mixfit.settings.Options;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;

/**
 * Which components make each cluster, the heaviest cluster first.
 *
 * @param merges the hierarchy, if any components were to be joined
 * @param unasked whether the rule chose the number of clusters
 */
record Partition(List<List<Integer>> clusters, List<Merge> merges, boolean unasked) {
  /** Joins as the option merge says, or else by the rule; otherwise a start's clusters stay. */
  static Partition of(SearchSpace space, Mixture fit, MergeRule rule, double entropy) {
    Optional<Integer> asked = space.settings().find(Options.MERGE);
    int components = fit.size();
    if (asked.isEmpty() && !rule.appliesTo(components)) {
      return new Partition(byWeight(fit.clusterMap().members(components), fit), List.of(), false);
    }
    List<EntropyMerging.Step> steps =
        EntropyMerging.of(space.settings()).hierarchy(space.data(), fit);
    int count = asked.orElseGet(() -> rule.cut(steps, space.settings().get(Options.MIN_CLUSTERS)));
    List<Merge> merges = new ArrayList<>();
    double left = entropy;
    for (EntropyMerging.Step step :
        asked.isPresent() || count < components ? steps : List.<EntropyMerging.Step>of()) {
      left = Math.max(0, left - step.gain());
      merges.add(
          new Merge(
              step.first(), step.second(), components - 1 - merges.size(), left, step.overlap()));
    }
    return new Partition(
        byWeight(EntropyMerging.cut(steps, components, count), fit),
        merges,
        asked.isEmpty() && rule.clusters() == 0);
  }

  /** Where components were joined, the doubt is in the cut, and no longer in their number. */
  List<Warning> warnings(List<Warning> ofSearch) {
    if (merges.isEmpty()) {
      return ofSearch;
    }
    Stream<Warning> nearCut =
        merges.stream()
            .filter(
                merge ->
                    unasked
                        && MergeRule.isNarrow(merge.overlap())
                        && (merge.clusters() == clusters.size()
                            || merge.clusters() == clusters.size() - 1))
            .map(
                merge ->
                    new SearchWarning.CloseCut(
                        merge.clusters() == clusters.size()
                            ? clusters.size() + 1
                            : merge.clusters(),
                        merge.overlap()));
    return Stream.concat(
            ofSearch.stream().filter(it -> !(it instanceof SearchWarning.CloseRivals)), nearCut)
        .toList();
  }

  private static List<List<Integer>> byWeight(List<List<Integer>> clusters, Mixture fit) {
    return clusters.stream()
        .sorted(
            Comparator.comparingDouble(
                members -> -members.stream().mapToDouble(g -> fit.weights()[g]).sum()))
        .toList();
  }
}
