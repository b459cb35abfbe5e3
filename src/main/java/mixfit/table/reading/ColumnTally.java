package mixfit.table.reading;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeMap;
import mixfit.table.reading.Readings.Example;
import org.jspecify.annotations.Nullable;

/** What one column holds, in a size that does not grow with the rows. */
final class ColumnTally implements Serializable {
  /** A column of numbers and words with no more different texts may be a list of codes. */
  static final int MAX_CODES = 12;

  private static final long serialVersionUID = 1L;

  final Readings numbers = new Readings();
  final Readings dates = new Readings();

  /** The cells of each text that may mean a missing one. */
  final TreeMap<String, Long> markers = new TreeMap<>();

  /** The first number with each sign of a currency or percent, and the first not 0 with none. */
  final LinkedHashMap<String, Example> units = new LinkedHashMap<>();

  /** The first different texts, to one more than {@link #MAX_CODES}. */
  final LinkedHashSet<String> texts = new LinkedHashSet<>();

  /** The sum of the numbers under each reading. */
  final double[] sums = new double[2];

  long words;
  long fractions;
  long nonzeros;
  boolean hasBareWhole;
  boolean onlyLetterPairs = true;
  @Nullable Example firstWord;
  private @Nullable String lastUnit;
  private boolean manyTexts;

  void add(Cell cell, long line, Set<String> missing) {
    if (cell.isEmpty()) {
      return;
    }
    if (cell.kind() == Cell.Kind.MARKER || (!missing.isEmpty() && missing.contains(cell.text()))) {
      if (markers.size() <= TextLines.MAX_COLUMNS) {
        markers.merge(cell.text(), 1L, Long::sum);
      }
      return;
    }
    if (!manyTexts) {
      texts.add(cell.text());
      manyTexts = texts.size() > MAX_CODES;
    }
    switch (cell.kind()) {
      case NUMBER -> addNumber(cell, line);
      case DATE -> dates.add(cell, line);
      default -> {
        firstWord = words++ == 0 ? new Example(cell, line) : firstWord;
        onlyLetterPairs = onlyLetterPairs && isLetterPair(cell.text());
      }
    }
  }

  private static boolean isLetterPair(String text) {
    return text.length() == 2
        && Character.isUpperCase(text.charAt(0))
        && Character.isUpperCase(text.charAt(1));
  }

  private void addNumber(Cell cell, long line) {
    numbers.add(cell, line);
    double value = cell.value(false);
    sums[0] += value;
    sums[1] += cell.value(true);
    fractions += value == Math.rint(value) ? 0 : 1;
    if (value != 0) {
      nonzeros++;
      hasBareWhole |= cell.first() == cell.second();
      if (!cell.unit().equals(lastUnit) && units.size() <= MAX_CODES) {
        lastUnit = cell.unit();
        units.putIfAbsent(lastUnit, new Example(cell, line));
      }
    }
  }

  void join(ColumnTally later) {
    numbers.join(later.numbers);
    dates.join(later.dates);
    later.markers.forEach((text, count) -> markers.merge(text, count, Long::sum));
    later.units.forEach(units::putIfAbsent);
    later.texts.stream().takeWhile(text -> texts.size() <= MAX_CODES).forEach(texts::add);
    sums[0] += later.sums[0];
    sums[1] += later.sums[1];
    words += later.words;
    fractions += later.fractions;
    nonzeros += later.nonzeros;
    hasBareWhole |= later.hasBareWhole;
    onlyLetterPairs &= later.onlyLetterPairs;
    firstWord = Example.earlier(firstWord, later.firstWord);
  }

  /** Returns the number of cells that are numbers, dates or words. */
  long observed() {
    return numbers.count + dates.count + words;
  }

  boolean isEmpty() {
    return observed() == 0 && markers.isEmpty();
  }

  /** Tells whether a few texts come again and again. */
  boolean isCodeList() {
    return texts.size() <= MAX_CODES && observed() >= 2L * texts.size();
  }
}
