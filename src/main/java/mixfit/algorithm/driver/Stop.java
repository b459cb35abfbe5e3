package mixfit.algorithm.driver;

import java.util.Optional;

/** Decides after each iteration whether a run is over. Each run has its own. */
@FunctionalInterface
public interface Stop {

  /** Returns how the run ends, if it does, given the history with its newest iterate. */
  Optional<Ending> judge(History history);
}
