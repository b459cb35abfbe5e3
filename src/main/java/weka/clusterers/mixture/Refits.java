package weka.clusterers.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mixfit.host.Outputs;
import mixfit.settings.Settings;
import mixfit.warning.Words;
import weka.core.Version;

/**
 * Recognises the refits that the Explorer and Weka's command lines make to evaluate a model. They
 * fit all the rows first, and that fit's files must stay. Any other caller's fit is written.
 *
 * <p>Weka tells a clusterer nothing of its caller, and the rows do not tell either: a subset may be
 * a fold, or the user's next table. So the callers are known by name, and the names are checked
 * against the Weka that is running.
 *
 * @param panels the Explorer's tabs, which start a thread of an anonymous class for each run
 * @param evaluations the classes that cross-validate for a command line
 */
public record Refits(List<String> panels, List<Evaluation> evaluations) {
  /** The callers in Weka 3.8. */
  public static final Refits IN_WEKA =
      new Refits(
          List.of("weka.gui.explorer.ClustererPanel", "weka.gui.explorer.ClassifierPanel"),
          List.of(
              new Evaluation(
                  "weka.clusterers.ClusterEvaluation", "evaluateClusterer", "crossValidateModel"),
              new Evaluation(
                  "weka.classifiers.evaluation.Evaluation",
                  "evaluateModel",
                  "crossValidateModel")));

  /** Each press of Start has a thread of its own, and so begins afresh. */
  private static final ThreadLocal<Set<Settings>> FITTED = ThreadLocal.withInitial(HashSet::new);

  /** A class whose method {@code command} fits all the rows, and then calls {@code folds}. */
  public record Evaluation(String type, String command, String folds) {
    private boolean isInFold(List<String> calls) {
      return calls.contains(type + "." + command) && calls.contains(type + "." + folds);
    }
  }

  /**
   * Tells whether the fit that has just ended on this thread was a refit, and remembers it. If the
   * fit has files to write and Weka's callers are not as assumed, it warns.
   */
  public boolean record(Settings settings) {
    if (Outputs.WRITTEN.stream().anyMatch(option -> settings.find(option).isPresent())) {
      List<String> missing = missing();
      if (!missing.isEmpty()) {
        ExplorerStatus.tell(
            Words.format(
                "Weka %s lacks %s, by which mixfit tells an evaluation's refits from the fit to all"
                    + " rows. After a cross-validation or a percentage split, the files may"
                    + " describe a part of the rows: write them in a run on the training set"
                    + " alone.",
                Version.VERSION, String.join(" and ", missing)),
            true);
      }
    }
    String thread = Thread.currentThread().getClass().getName();
    if (panels.stream().anyMatch(panel -> thread.startsWith(panel + "$"))) {
      return !FITTED.get().add(settings);
    }
    // A wrapper such as MakeDensityBasedClusterer, under -x.
    List<String> calls =
        StackWalker.getInstance()
            .walk(
                frames -> frames.map(it -> it.getClassName() + "." + it.getMethodName()).toList());
    return evaluations.stream().anyMatch(evaluation -> evaluation.isInFold(calls));
  }

  /** Returns what is named here and is not in the Weka that is running. */
  List<String> missing() {
    List<String> missing = new ArrayList<>();
    for (String panel : panels) {
      if (!hasOwnThread(panel)) {
        missing.add("a thread of " + panel);
      }
    }
    for (Evaluation evaluation : evaluations) {
      for (String method : List.of(evaluation.command(), evaluation.folds())) {
        if (!hasMethod(evaluation.type(), method)) {
          missing.add(evaluation.type() + "." + method);
        }
      }
    }
    return missing;
  }

  /** Anonymous classes are numbered from 1. */
  private static boolean hasOwnThread(String panel) {
    try {
      int number = 1;
      while (!Thread.class.isAssignableFrom(load(panel + "$" + number))) {
        number++;
      }
      return true;
    } catch (ClassNotFoundException none) {
      return false;
    } catch (NoClassDefFoundError noDesktop) {
      // A Java without Swing cannot run the Explorer either.
      return true;
    }
  }

  private static boolean hasMethod(String type, String name) {
    try {
      return Arrays.stream(load(type).getDeclaredMethods())
          .anyMatch(method -> method.getName().equals(name));
    } catch (ClassNotFoundException none) {
      return false;
    }
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, Version.class.getClassLoader());
  }
}
