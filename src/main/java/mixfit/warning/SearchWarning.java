package mixfit.warning;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What limits a search, or casts doubt on its choice. */
public sealed interface SearchWarning extends Warning {
  /** The search stopped at the number of distinct rows. */
  record FewDistinctRows(int rows) implements SearchWarning {
    @Override
    public String text() {
      return "The data have only "
          + Words.count(rows, "distinct row")
          + ", so the search went no further than that many clusters.";
    }
  }

  /** The heap has no room for the larger models. */
  record DiagonalOnly() implements SearchWarning {
    @Override
    public String text() {
      return "Only the six axis-aligned covariance models were tried, as the others do not fit in"
          + " memory: give Java a larger heap with -Xmx to try them too.";
    }
  }

  /** The winner was refitted under a prior or by cells; the reason is a clause. */
  record Regularised(String reason, boolean soundFitExists, boolean prior)
      implements SearchWarning {
    @Override
    public String text() {
      return (soundFitExists
              ? "The chosen model has a sound maximum of the likelihood, but a run that failed ("
                  + reason
                  + ") describes the recorded values better once it is regularised"
              : "Maximum likelihood had no sound solution for the chosen model ("
                  + reason
                  + "), so it was regularised")
          + (prior
              ? " with the Fraley-Raftery prior: check with -sensitivity how much the result"
                  + " depends on that."
              : " by letting each value stand for its cell of one unit.");
    }
  }

  /** The winner failed the test for spurious maxima; the reason is a clause. */
  record SpuriousWinner(String reason) implements SearchWarning {
    @Override
    public String text() {
      return "This maximum is probably spurious ("
          + reason
          + "): set -prior to AUTO, or choose fewer clusters.";
    }
  }

  /** Plain maximum likelihood would leave the clusters that were found without the piles. */
  record HeldOffPiles() implements SearchWarning {
    @Override
    public String text() {
      return "The estimates are those of the clusters that were found with the piled values set"
          + " apart. They are not a maximum of the plain likelihood, which would form"
          + " clusters on the piles: declare the piles with -columns to get one.";
    }
  }

  /** SABIC's penalty, ln((n + 2) / 24), is not positive. */
  record TooFewRowsForSabic() implements SearchWarning {
    @Override
    public String text() {
      return "With 22 rows or fewer SABIC would reward each further parameter, so BIC chose the"
          + " model.";
    }
  }

  /** Clusters of one row each. */
  record Singletons(long clusters) implements SearchWarning {
    @Override
    public String text() {
      return Words.count(clusters, "cluster")
          + (clusters == 1 ? " holds" : " hold")
          + " a single row, which is an outlier rather than a group: check the data for a wrong"
          + " value, or set -noise.";
    }
  }

  /** The winner has the greatest number of clusters that was tried, or else the least. */
  record AtEdgeOfRange(int clusters, boolean upper) implements SearchWarning {
    @Override
    public String text() {
      return "The best number of clusters, "
          + clusters
          + ", is at the edge of the range that was tried: "
          + (upper
              ? "raise -max-clusters to see whether more"
              : "lower -min-clusters to see whether fewer")
          + " fit better.";
    }
  }

  /** Another candidate is nearly as good. Its model has no name if the family has only one. */
  record CloseCall(@Nullable String model, int clusters, double difference)
      implements SearchWarning {
    @Override
    public String text() {
      return Words.format(
          "The runner-up, %s%s, is too close to call: it is only %.2g behind. Look at both"
              + " before you rely on either.",
          model == null ? "" : model + " with ", Words.count(clusters, "cluster"), difference);
    }
  }

  /** Other numbers of components whose criterion is little higher, the nearest first. */
  record CloseRivals(List<CloseCall> rivals) implements SearchWarning {
    @Override
    public String text() {
      return "The number of clusters is in doubt. Close rivals, with how far they rank behind the"
          + " chosen fit: "
          + rivals.stream()
              .map(
                  it ->
                      Words.format(
                          "%s%s (%+.1f)",
                          it.model() == null ? "" : it.model() + " with ",
                          Words.count(it.clusters(), "component"),
                          it.difference()))
              .collect(Collectors.joining(", "))
          + ". Look at the rivals with -N.";
    }
  }

  /** Another number of clusters, from which a narrow decision on one join led away. */
  record CloseCut(int clusters, double overlap) implements SearchWarning {
    @Override
    public String text() {
      return Words.format(
          "The number of clusters is in doubt. A close rival is %s, since one overlap in the"
              + " hierarchy is %.2f, and 0.15 decides. Look at it with -N %d.",
          Words.count(clusters, "cluster"), overlap, clusters);
    }
  }
}
