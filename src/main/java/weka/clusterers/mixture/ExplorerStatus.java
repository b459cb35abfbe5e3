package weka.clusterers.mixture;

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import javax.swing.JDialog;
import javax.swing.JOptionPane;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import mixfit.data.Progress;
import mixfit.plan.HeapCheck;
import mixfit.settings.BadInputException;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * Shows progress in the status bar of the Explorer or the Workbench, and on the console if asked,
 * or if a command line takes long. Weka hands a clusterer no log, so the bar is found among the
 * open windows.
 */
public final class ExplorerStatus implements Progress, AutoCloseable {
  private static final long MIN_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  /** A fit that takes longer says so at this interval, even within one long step. */
  private static final long PULSE_MILLIS = 2000;

  private final boolean console;
  private final long began = System.nanoTime();
  private @Nullable Timer pulse;
  private volatile String last = "Screening the columns";
  private final boolean inExplorer = isExplorerThread();
  private volatile long lastShown = System.nanoTime() - MIN_INTERVAL_NANOS;
  private volatile boolean closed;

  /** A fit that reports its progress. */
  public interface Work {
    void run(Progress progress) throws Exception;
  }

  /** Runs a fit on the calling thread, and words its ending for the Explorer. */
  public static void around(boolean console, Work work) throws Exception {
    ExplorerStatus status = new ExplorerStatus(console);
    try (status) {
      status.startPulse();
      work.run(status);
    } catch (CancellationException stop) {
      status.stopped();
      throw interruption(stop);
    } catch (InterruptedException stop) {
      status.stopped();
      throw stop;
    } catch (BadInputException refusal) {
      throw status.wrapForDialogue(refusal);
    } catch (OutOfMemoryError full) {
      throw status.wrapForDialogue(HeapCheck.exhausted(full));
    }
  }

  /** Returns the one exception that the Explorer takes to mean that Stop was pressed. */
  public static InterruptedException interruption(CancellationException stop) {
    Thread.interrupted();
    return (InterruptedException) new InterruptedException("The fit was stopped.").initCause(stop);
  }

  /** Reports for a fit on the calling thread. */
  public ExplorerStatus(boolean console) {
    this.console = console;
  }

  private void startPulse() {
    boolean printed = console || Commands.isCommandLine();
    if (printed || inExplorer) {
      pulse = new Timer("mixfit-progress", true);
      pulse.schedule(
          new TimerTask() {
            @Override
            public void run() {
              long now = System.nanoTime();
              String message =
                  Words.format(
                      "Still fitting after %d s. %s",
                      TimeUnit.NANOSECONDS.toSeconds(now - began), last);
              if (printed && !closed) {
                System.err.println(message);
              }
              if (now - lastShown > TimeUnit.MILLISECONDS.toNanos(PULSE_MILLIS / 2)) {
                display(message);
              }
            }
          },
          PULSE_MILLIS,
          PULSE_MILLIS);
    }
  }

  @Override
  public void report(String stage, int done, int total) {
    last = total > 0 ? stage + ": " + done + " of " + total : stage;
    long now = System.nanoTime();
    if (now - lastShown < MIN_INTERVAL_NANOS) {
      return;
    }
    lastShown = now;
    if (console) {
      System.err.println(last);
    }
    display(last);
  }

  private void display(String message) {
    if (inExplorer) {
      SwingUtilities.invokeLater(
          () -> {
            if (!closed) {
              show(message);
            }
          });
    }
  }

  /** Says that the fit was stopped; Weka would leave the last progress standing. */
  public void stopped() {
    if (inExplorer) {
      SwingUtilities.invokeLater(() -> show("Stopped"));
    }
  }

  /** Breaks a refusal into lines for the Explorer's dialogue, which would outgrow the screen. */
  public BadInputException wrapForDialogue(BadInputException refusal) {
    return inExplorer
        ? new BadInputException(wrapped(String.valueOf(refusal.getMessage())), refusal)
        : refusal;
  }

  /** Breaks a text into lines if it is bound for one of the Explorer's dialogues. */
  public static String wrapped(String text) {
    // Swing would take a line that begins with a tag for HTML.
    return isExplorerThread() ? text.replaceAll("(.{70,}?) (?!<)", "$1\n") : text;
  }

  /**
   * Prints a message on standard error, and in the Explorer's log if that is the caller.
   *
   * @param urgent whether the Explorer shows it at once too, in a window that blocks nothing
   */
  public static void tell(String message, boolean urgent) {
    System.err.println(message);
    if (isExplorerThread()) {
      String lines = wrapped(message);
      SwingUtilities.invokeLater(
          () ->
              OpenWindows.logPanels()
                  .forEach(
                      log -> {
                        log.logMessage(message);
                        if (urgent) {
                          JDialog notice =
                              new JOptionPane(lines, JOptionPane.INFORMATION_MESSAGE)
                                  .createDialog(log.getRootPane(), "mixfit");
                          notice.setModal(false);
                          notice.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
                          notice.setVisible(true);
                        }
                      }));
    }
  }

  /** Tells whether the caller works for one of the Explorer's tabs. */
  public static boolean isExplorerThread() {
    return Thread.currentThread().getClass().getName().startsWith("weka.gui.explorer.");
  }

  /** Drops messages still on their way, which would overwrite Weka's own. */
  @Override
  public void close() {
    closed = true;
    if (pulse != null) {
      pulse.cancel();
    }
  }

  private static void show(String message) {
    OpenWindows.logPanels().forEach(bar -> bar.statusMessage(message));
  }
}
