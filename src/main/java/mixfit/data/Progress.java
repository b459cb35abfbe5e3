package mixfit.data;

/** Hears how far a fit has come, on the thread that started it. */
@FunctionalInterface
public interface Progress {

  /** Hears nothing. */
  Progress NONE = (stage, done, total) -> {};

  /** Reports that {@code done} of at most {@code total} steps of a stage are over. */
  void report(String stage, int done, int total);
}
