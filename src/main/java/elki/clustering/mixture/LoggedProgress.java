package elki.clustering.mixture;

import elki.logging.Logging;
import elki.logging.progress.MutableProgress;
import mixfit.data.Progress;
import org.jspecify.annotations.Nullable;

/** Passes progress to ELKI's log, one bar a stage, when that is verbose. */
final class LoggedProgress implements Progress, AutoCloseable {
  private final Logging log;
  private @Nullable MutableProgress bar;

  LoggedProgress(Logging log) {
    this.log = log;
  }

  @Override
  public void report(String stage, int done, int total) {
    if (!log.isVerbose()) {
      return;
    }
    int end = Math.max(1, Math.max(done, total));
    if (bar == null || !bar.getTask().equals(stage) || end < bar.getProcessed()) {
      close();
      bar = new MutableProgress(stage, end, log);
    }
    bar.setTotal(end);
    bar.setProcessed(done, log);
  }

  /** Ends the bar at the steps that were taken, which is what takes it off the MiniGUI. */
  @Override
  public void close() {
    if (bar != null && !bar.isComplete()) {
      int taken = Math.max(1, bar.getProcessed());
      bar.setTotal(taken);
      bar.setProcessed(taken, log);
    }
    bar = null;
  }
}
