package mixfit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.MixtureFit;
import mixfit.document.Merge;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.host.Reports;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import org.junit.jupiter.api.Test;

/** Joining components changes the clusters and nothing else. */
class MergingTest {
  private static final Simulated ARCS = Simulated.arcs();

  private static MixtureFit fit(String options) {
    return MixtureFit.of(
        ARCS.rows(), Simulated.settings(Family.GAUSSIAN, "-covariance VVV -N 6 " + options));
  }

  private static double entropy(MixtureFit fit, List<List<Integer>> clusters) {
    return Arrays.stream(ARCS.rows())
        .map(fit::memberships)
        .flatMapToDouble(
            own ->
                clusters.stream()
                    .mapToDouble(members -> members.stream().mapToDouble(g -> own[g]).sum()))
        .map(p -> p > 0 ? -p * Math.log(p) : 0)
        .sum();
  }

  @Test
  void theDensityStaysAndTheMembershipsAreTheClusters() {
    MixtureFit whole = fit("");
    MixtureFit merged = MixtureFit.fromJson(fit("-merge 2").toJson());
    assertThat(merged.logLikelihood()).isEqualTo(whole.logLikelihood());
    assertThat(ARCS.agreement(merged)).isEqualTo(1);
    for (double[] row : ARCS.rows()) {
      double[] parts = whole.memberships(row);
      assertThat(merged.logDensity(row)).isCloseTo(whole.logDensity(row), within(1e-12));
      assertThat(merged.memberships(row))
          .containsExactly(
              merged.clusters().stream()
                  .mapToDouble(members -> members.stream().mapToDouble(g -> parts[g]).sum())
                  .toArray(),
              within(1e-12));
    }
    assertThat(Simulated.document(whole).format()).isEqualTo(1);
    assertThat(Simulated.document(merged).format()).isEqualTo(2);
  }

  @Test
  void eachStepIsTheBestOfAllPairs() {
    MixtureFit whole = fit("");
    List<List<Integer>> clusters = whole.clusters();
    List<Merge> merges = Simulated.document(fit("-merge 2")).section(SectionType.MERGES);
    assertThat(merges).hasSize(5);
    for (Merge merge : merges) {
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < clusters.size(); k++) {
        for (int l = 0; l < k; l++) {
          least =
              Math.min(least, entropy(whole, joined(clusters, clusters.get(k), clusters.get(l))));
        }
      }
      clusters = joined(clusters, merge.first(), merge.second());
      assertThat(merge.entropy())
          .isCloseTo(least, within(1e-6))
          .isCloseTo(entropy(whole, clusters), within(1e-6));
    }
  }

  private static List<List<Integer>> joined(
      List<List<Integer>> clusters, List<Integer> first, List<Integer> second) {
    List<List<Integer>> next = new ArrayList<>(clusters);
    next.removeAll(List.of(first, second));
    next.add(Stream.concat(first.stream(), second.stream()).sorted().toList());
    return next;
  }

  @Test
  void thePanelShowsTheHierarchy() {
    ModelDocument model = Simulated.document(fit("-merge 2 -noise"));
    assertThat(Reports.text(model))
        .contains(
            "6 components, joined into 2 clusters",
            "Hierarchy of the components",
            "Cluster 2 is the noise");
  }

  @Test
  void aNarrowDecisionOnAJoinNamesTheOtherNumberOfClusters() {
    MixtureFit fit = ARCS.fit("");
    int rival =
        Simulated.document(fit).section(SectionType.MERGES).stream()
            .filter(merge -> merge.overlap() < 0.15)
            .findFirst()
            .orElseThrow()
            .clusters();
    assertThat(fit.clusters()).hasSize(rival + 1);
    assertThat(fit.warnings())
        .anyMatch(it -> it.contains("A close rival is " + rival + " clusters"))
        .noneMatch(it -> it.contains("components"));
  }

  @Test
  void aFileWhoseClustersMissAComponentIsRefused() {
    String json = fit("-merge 1").toJson().replace("[0, 1, 2, 3, 4, 5]", "[0, 1, 2, 3, 4]");
    assertThatThrownBy(() -> MixtureFit.fromJson(json))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("clusters must name each of the components");
  }
}
