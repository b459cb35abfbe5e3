package weka.filters.unsupervised.attribute;

import weka.clusterers.mixture.CommandErrors;
import weka.core.Utils;
import weka.filters.Filter;

/** Weka's command line for a filter, in which a refusal prints as its sentence alone. */
final class FilterCommandLine {
  private FilterCommandLine() {}

  static void run(Filter filter, String[] options) {
    CommandErrors.printWithoutTrace(
        () -> {
          if (Utils.getFlag('b', options)) {
            Filter.batchFilterFile(filter, options);
          } else {
            Filter.filterFile(filter, options);
          }
        });
  }
}
