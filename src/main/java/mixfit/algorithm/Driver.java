package mixfit.algorithm;

import java.util.Optional;
import mixfit.data.Progress;

/** The one loop. It can take a run through several stages, with one count and one trace. */
final class Driver {
  private final History history;
  private final Trace trace = new Trace();
  private final int cap;
  private final Progress progress;

  Driver(Point start, Plan plan) {
    history = new History(start, plan.origin());
    cap = plan.cap();
    progress = plan.progress();
    trace.offer(history);
  }

  /** Iterates until the stop says so, or the run has had all its iterations. */
  Ending drive(Step step, Stop stop) {
    Optional<Ending> ending = Optional.empty();
    while (ending.isEmpty() && history.iterations() < cap) {
      history.add(step.next(history.current()));
      trace.offer(history);
      progress.report("Iterations", history.iterations(), cap);
      ending = stop.judge(history);
    }
    trace.add(history);
    return ending.orElse(cap == 0 ? Ending.APPLIED : Ending.capReached(cap));
  }

  History history() {
    return history;
  }

  Trace trace() {
    return trace;
  }
}
