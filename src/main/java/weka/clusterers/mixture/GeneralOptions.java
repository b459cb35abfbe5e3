package weka.clusterers.mixture;

import mixfit.warning.Words;
import weka.core.Instances;
import weka.core.Utils;

/** The options that Weka's command lines for clusterers, classifiers and filters share. */
public final class GeneralOptions {
  private GeneralOptions() {}

  /** Takes a whole number out of the arguments. */
  public static int whole(String flag, String[] options, int unset) throws Exception {
    String text = Utils.getOption(flag, options);
    if (!text.matches("(-?\\d{1,9})?")) {
      throw Words.refusal("The option -%s must be a whole number, not '%s'.", flag, text);
    }
    return text.isEmpty() ? unset : Integer.parseInt(text);
  }

  /** Takes -x out of the arguments. */
  public static int folds(String[] options, int unset) throws Exception {
    String text = Utils.getOption('x', options);
    if (!text.isEmpty() && (!text.matches("\\d{1,9}") || Integer.parseInt(text) < 2)) {
      throw Words.refusal(
          "The option -x must be a whole number of folds, 2 or more, not '%s'.", text);
    }
    return text.isEmpty() ? unset : Integer.parseInt(text);
  }

  /** Sets the class that -c names, if it names one. */
  public static void setClass(Instances data, String column) {
    if (column.isEmpty() || column.equals("-1")) {
      return;
    }
    int index =
        switch (column) {
          case "first" -> 1;
          case "last" -> data.numAttributes();
          default -> column.matches("\\d{1,9}") ? Integer.parseInt(column) : 0;
        };
    if (index < 1 || index > data.numAttributes()) {
      throw Words.refusal(
          "The option -c must be first, last or a number from 1 to %d, not '%s'.",
          data.numAttributes(), column);
    }
    data.setClassIndex(index - 1);
  }

  /** Refuses a class that is set and is not nominal. */
  public static void requireNominalClass(Instances data) {
    if (data.classIndex() >= 0 && !data.classAttribute().isNominal()) {
      throw Words.refusal(
          "The class '%s' must be nominal: declare it so, or in a text file give -nominal '%1$s'.",
          data.classAttribute().name());
    }
  }
}
