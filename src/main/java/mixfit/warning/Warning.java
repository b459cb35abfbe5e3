package mixfit.warning;

import java.util.List;

/**
 * Something that the analyst should act on. Each kind is a record of its facts. Code tells kinds
 * apart by their types, and never reads the text.
 */
public interface Warning {
  /** Returns whole sentences that say what happened and what to do. */
  String text();

  /** Returns the texts of several, in order. */
  static List<String> texts(List<? extends Warning> warnings) {
    return warnings.stream().map(Warning::text).toList();
  }
}
