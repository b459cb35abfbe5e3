package mixfit.report.text;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mixfit.document.Candidate;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.settings.Criterion;
import org.jspecify.annotations.Nullable;

/**
 * The candidates of a search in their ranking: by the criterion, or by a score that is built on it.
 */
public final class Ranking {

  static final String SCORE = "Ranking score";

  private final ModelDocument model;
  private final Criterion criterion;
  private final List<Candidate> ranked;
  private final @Nullable Candidate winner;

  public Ranking(ModelDocument model) {
    this.model = model;
    criterion = CriterionValues.chosenBy(model.fit());
    ranked =
        model.candidates().stream()
            .filter(candidate -> Double.isFinite(score(candidate)))
            .sorted(Comparator.comparingDouble(this::score))
            .toList();
    // VB can end with fewer clusters than its candidate has, so the log-likelihood tells first.
    FitSummary fit = model.fit();
    List<Candidate> ofModel =
        ranked.stream()
            .filter(candidate -> Objects.equals(candidate.covariance(), model.covariance()))
            .toList();
    winner =
        Stream.of(
                ofModel.stream()
                    .filter(
                        candidate ->
                            fit != null
                                && Objects.equals(candidate.logLikelihood(), fit.logLikelihood())),
                ofModel.stream()
                    .filter(candidate -> candidate.clusters() == model.components().size()),
                ranked.stream())
            .flatMap(part -> part)
            .findFirst()
            .orElse(null);
  }

  public String criterion() {
    return criterion.name();
  }

  /** Returns the candidates that have a score, best first. */
  public List<Candidate> ranked() {
    return ranked;
  }

  /** Returns the chosen candidate's score. */
  public double winningScore() {
    return winner == null ? Double.NaN : score(winner);
  }

  public boolean isWinner(Candidate candidate) {
    return candidate.equals(winner);
  }

  /** Returns the figure by which a candidate was ranked, or NaN if it has none. */
  public double score(Candidate candidate) {
    Double score = candidate.score();
    return score == null ? published(candidate) : score;
  }

  /** Returns its value of the criterion, as it would be published. */
  double published(Candidate candidate) {
    return candidate.value(criterion);
  }

  /**
   * Returns whether the criterion alone does not explain the winner, so that overviews show the
   * score.
   */
  boolean isByScore() {
    return winner != null && winner.score() != null;
  }

  /** Returns the name of the figure that overviews of all the candidates show. */
  public String shownName() {
    return isByScore() ? SCORE : criterion();
  }

  public double shown(Candidate candidate) {
    return isByScore() ? score(candidate) : published(candidate);
  }

  String format(double score) {
    return CriterionValues.format(score, criterion);
  }

  /** Returns the names of the models that were tried, in the search's order. */
  public List<String> models() {
    return model.candidates().stream().map(this::modelOf).distinct().toList();
  }

  /** Returns the numbers of clusters that were tried, rising. */
  public List<Integer> clusterCounts() {
    return model.candidates().stream().map(Candidate::clusters).distinct().sorted().toList();
  }

  public String modelOf(Candidate candidate) {
    return modelName(candidate.covariance());
  }

  String modelName(@Nullable String covariance) {
    if (covariance != null) {
      return covariance;
    }
    return model.dimension() == 0 ? "categorical" : model.family();
  }
}
