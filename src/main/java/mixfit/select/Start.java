package mixfit.select;

import java.util.List;
import mixfit.algorithm.driver.Trace;
import mixfit.mixture.Mixture;

/**
 * A mixture from which a run begins.
 *
 * @param approach the iterations of the runs that led to it, with log-likelihoods per row
 */
public record Start(Mixture mixture, List<Trace.Entry> approach) {
  public static Start fresh(Mixture mixture) {
    return new Start(mixture, List.of());
  }

  static List<Start> fresh(List<Mixture> mixtures) {
    return mixtures.stream().map(Start::fresh).toList();
  }
}
