package weka.filters.unsupervised.attribute;

import mixfit.settings.BadInputException;
import weka.core.Utils;
import weka.filters.Filter;

/** Weka's command line for a filter, in which a refusal prints as its sentence alone. */
final class FilterCommandLine {
  private FilterCommandLine() {}

  static void run(Filter filter, String[] options) {
    try {
      if (Utils.getFlag('b', options)) {
        Filter.batchFilterFile(filter, options);
      } else {
        Filter.filterFile(filter, options);
      }
    } catch (BadInputException refusal) {
      System.err.println(refusal.getMessage());
    } catch (RuntimeException bug) {
      throw bug;
    } catch (Exception complaint) {
      // Help, and a faulty option or file, arrive as checked exceptions.
      System.err.println(complaint.getMessage() == null ? complaint : complaint.getMessage());
    }
  }
}
