package mixfit.analysis;

import java.util.List;
import mixfit.mixture.Mixture;
import mixfit.select.Procedure;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.table.Schema;

/**
 * What an analysis works on.
 *
 * @param procedure led to the result, and can be run again
 * @param schema packed its rows as recorded
 * @param rankedSchema packed them with any piled values set apart
 * @param mixture the winner's plain density, with its components in the document's order
 * @param clusters the components of each cluster
 */
public record FinishedFit(
    Procedure procedure,
    Schema schema,
    Schema rankedSchema,
    SearchResult result,
    Mixture mixture,
    List<List<Integer>> clusters) {
  /** Returns the rows as they were recorded. */
  public SearchSpace space() {
    return procedure.source().recorded();
  }
}
