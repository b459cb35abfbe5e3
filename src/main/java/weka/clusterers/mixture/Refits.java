package weka.clusterers.mixture;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mixfit.settings.Settings;

/**
 * Recognises the refits that the Explorer and Weka's command line make to evaluate a model. Both
 * fit all the rows first, and that fit's files must stay. Any other caller's fit is written.
 */
public final class Refits {
  /** Each press of Start has a thread of its own, and so begins afresh. */
  private static final ThreadLocal<Set<Settings>> FITTED = ThreadLocal.withInitial(HashSet::new);

  private Refits() {}

  /** Tells whether the fit that has just ended on this thread was a refit, and remembers it. */
  public static boolean record(Settings settings) {
    String thread = Thread.currentThread().getClass().getName();
    if (thread.matches("weka\\.gui\\.explorer\\.(Clusterer|Classifier)Panel\\$.*")) {
      return !FITTED.get().add(settings);
    }
    // A wrapper such as MakeDensityBasedClusterer, under -x.
    List<String> calls =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .filter(frame -> frame.getClassName().matches("weka\\..*Evaluation"))
                        .map(StackWalker.StackFrame::getMethodName)
                        .toList());
    return calls.contains("crossValidateModel")
        && (calls.contains("evaluateClusterer") || calls.contains("evaluateModel"));
  }
}
