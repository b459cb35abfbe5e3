package mixfit.select;

import java.util.List;
import java.util.Optional;
import mixfit.data.PileValues;
import mixfit.data.Rows;
import mixfit.mixture.Mixture;
import mixfit.mixture.Regularisation;
import mixfit.settings.BadInputException;

/**
 * The whole recipe from rows to a fit, which can be run again: search with any piled values set
 * apart, and then estimate the winner from all the values.
 */
public record Procedure(Source source) {
  /** Packs a table when it is asked to, and keeps it until it is released. */
  public interface Source {
    /** Returns the rows as they were recorded. */
    SearchSpace recorded();

    /** Returns the rows on which candidates are ranked: the same, unless there are piles. */
    SearchSpace ranked();

    Optional<PileValues> piles();

    /** Frees the packed rows, so that only one copy need be held. */
    void release();
  }

  /**
   * Runs the search.
   *
   * @throws BadInputException if no candidate has a fit
   */
  public SearchResult run() {
    PileValues piles = source.piles().orElse(null);
    if (piles == null) {
      return SearchResult.of(Search.run(source.recorded()));
    }
    source.release();
    SearchResult ranked = SearchResult.of(Search.run(source.ranked()));
    source.release();
    PlainRefit plain = new PlainRefit(source.recorded(), source.recorded().data(), piles);
    return plain.withCandidates(plain.of(ranked));
  }

  /** Runs it under another prior, with no progress reports; empty if nothing has a fit. */
  public Optional<SearchResult> runUnder(Regularisation prior) {
    CandidateGrid grid = Search.run(under(source.ranked(), prior));
    SearchSpace plain = under(source.recorded(), prior);
    return grid.leader()
        .map(winner -> SearchResult.of(grid))
        .map(
            it ->
                source
                    .piles()
                    .map(piles -> new PlainRefit(plain, plain.data(), piles).of(it))
                    .orElse(it));
  }

  private static SearchSpace under(SearchSpace space, Regularisation prior) {
    return space.quiet().with(space.objective().under(prior));
  }

  /** Fits a result's model to other rows, packed as the recorded ones are; empty if it fails. */
  public Optional<Mixture> refit(SearchResult result, Rows rows) {
    Rows ranked = source.piles().map(piles -> piles.setApart(rows)).orElse(rows);
    SearchSpace space = source.ranked();
    Mixture start = result.ranked().unrounded();
    Optional<Mixture> found =
        Shortlist.refit(
                space,
                ranked,
                space.generator(ranked),
                result.specification(),
                start.size(),
                List.of(start))
            .map(Shortlist.Entry::mixture);
    return source
        .piles()
        .map(piles -> new PlainRefit(source.recorded().quiet(), rows, piles))
        .map(plain -> found.flatMap(it -> plain.of(result.specification(), it)))
        .orElse(found)
        .map(Mixture::unrounded);
  }
}
