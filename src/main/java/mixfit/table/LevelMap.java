package mixfit.table;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns a table's cell into a model's level. */
final class LevelMap implements Serializable {
  static final int MISSING = -1;
  static final int UNSEEN = -2;

  private static final long serialVersionUID = 1L;

  private final int[] byIndex;

  /** For codes such as 1, 2, 3 that were nominal in training and are loaded as numbers now. */
  private final HashMap<Double, Integer> byNumber = new HashMap<>();

  /** Takes the model's levels, and the texts that it was told stand for a missing cell. */
  LevelMap(List<String> levels, List<String> missingCodes, Column source) {
    Map<String, Integer> byText = new HashMap<>();
    Map<String, Integer> byMeaning = new HashMap<>();
    for (int k = 0; k < levels.size() + missingCodes.size(); k++) {
      String text = k < levels.size() ? levels.get(k) : missingCodes.get(k - levels.size());
      int level = k < levels.size() ? k : MISSING;
      byText.putIfAbsent(text, level);
      byMeaning.putIfAbsent(meaning(text), level);
      if (source.isNumeric() && TokenType.of(text).isPlain()) {
        byNumber.putIfAbsent(Double.parseDouble(text) + 0.0, level);
      }
    }
    byIndex =
        source.levels().stream()
            .mapToInt(
                text -> byText.getOrDefault(text, byMeaning.getOrDefault(meaning(text), UNSEEN)))
            .toArray();
  }

  /**
   * Programs differ in a level's Unicode form, in its padding, and in the case of true and false.
   */
  private static String meaning(String level) {
    String text = Names.normal(level).strip();
    return text.equalsIgnoreCase("true") ? "true" : text.equalsIgnoreCase("false") ? "false" : text;
  }

  /** Returns the table's cell for a level of the model; NaN if the table has no such level. */
  double cell(int level) {
    return DoubleStream.concat(
            byNumber.keySet().stream().mapToDouble(it -> it),
            IntStream.range(0, byIndex.length).asDoubleStream())
        .filter(it -> level(it) == level)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns the model's level, {@link #MISSING} or {@link #UNSEEN}. */
  int level(double cell) {
    if (Double.isNaN(cell)) {
      return MISSING;
    }
    if (!byNumber.isEmpty()) {
      return byNumber.getOrDefault(cell + 0.0, UNSEEN);
    }
    return cell >= 0 && cell < byIndex.length ? byIndex[(int) cell] : UNSEEN;
  }
}
