package mixfit.table.screening;

import static mixfit.table.TokenType.DECIMAL;
import static mixfit.table.TokenType.DECORATED;
import static mixfit.table.TokenType.LOCAL;
import static mixfit.table.TokenType.MARKER;
import static mixfit.table.TokenType.WHOLE;
import static mixfit.table.TokenType.WORD;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import mixfit.table.Column;
import mixfit.table.Cursor;
import mixfit.table.Table;
import mixfit.table.Table.Misreading;
import mixfit.table.TokenType;
import mixfit.table.profile.ColumnProfile;
import mixfit.warning.DataWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** Recognises a nominal or text column that holds numbers which the loader did not read. */
final class TextNumbers {
  /** A nominal column with no more levels than this may be a list of codes. */
  private static final int MAX_CODES = 12;

  /** A column is taken for numbers, or for unsplit lines, if this fraction of it looks so. */
  private static final double MIN_FRACTION = 0.8;

  private static final int LEVELS_TO_SPLIT = 200;
  private static final List<String> SEPARATORS = List.of(";", "\t", "|", ",", " ");

  private final Table table;
  private final ColumnProfile profile;
  private final Map<TokenType, Integer> counts = new EnumMap<>(TokenType.class);
  private final Map<TokenType, String> examples = new EnumMap<>(TokenType.class);
  private final Map<String, Integer> units = new HashMap<>();
  private int levels;

  TextNumbers(Table table, ColumnProfile profile) {
    this.table = table;
    this.profile = profile;
    profile.usedLevels().forEach(this::tally);
  }

  private void tally(int level) {
    Cursor.checkCancelled();
    String text = profile.column().levels().get(level);
    TokenType type = TokenType.of(text);
    levels++;
    counts.merge(type, profile.rowsAt(level), Integer::sum);
    examples.putIfAbsent(type, text);
    if (type == DECORATED) {
      units.merge(TokenType.unit(text), profile.rowsAt(level), Integer::sum);
    }
  }

  /**
   * Refuses the column if it holds misread numbers.
   *
   * @return a warning, for codes among which one may mean a missing cell
   */
  Optional<Warning> check() {
    refuseUnsplit(true);
    if (!holdsNumbers()) {
      refuseUnsplit(false);
      return Optional.empty();
    }
    if (!isCodeList()) {
      refuseNumbers();
      return Optional.empty();
    }
    return Optional.ofNullable(examples.get(MARKER))
        .map(
            marker ->
                new DataWarning.MarkerAmongCodes(
                    profile.name(), marker, advice(Misreading.MISSING_MARKER, marker)));
  }

  private int count(TokenType type) {
    return counts.getOrDefault(type, 0);
  }

  private boolean holdsNumbers() {
    int commonestUnit = units.values().stream().max(Integer::compare).orElse(0);
    int decimals = count(DECIMAL) + count(LOCAL);
    int numbers = count(WHOLE) + decimals + commonestUnit;
    // Whole numbers among words are often labels, such as tickets; decimals seldom are.
    double needed = decimals > count(WHOLE) ? 0.5 : MIN_FRACTION;
    return numbers > 0 && numbers >= needed * (profile.observed() - count(MARKER));
  }

  private boolean isCodeList() {
    if (profile.column().kind() != Column.Kind.NOMINAL || count(LOCAL) > 0) {
      return false;
    }
    boolean mixed = count(MARKER) + count(WORD) + count(DECORATED) > 0;
    if (count(DECIMAL) > 0 && mixed) {
      return false;
    }
    boolean unitsOnly = count(DECORATED) == profile.observed();
    return levels <= MAX_CODES && (!mixed || unitsOnly || profile.observed() >= 2 * levels);
  }

  private void refuseNumbers() {
    String start = "Column '%s' holds numbers but was loaded as text";
    String local = examples.get(LOCAL);
    if (local != null) {
      throw Words.refusal(
          start + ", because of the way that '%s' is written: %s.",
          profile.name(),
          local,
          advice(Misreading.NUMBER_FORMAT, local));
    }
    String marker = examples.get(MARKER);
    if (marker != null) {
      throw Words.refusal(
          start + ", because '%s' stands for a missing cell: %s.",
          profile.name(),
          marker,
          advice(Misreading.MISSING_MARKER, marker));
    }
    String decorated = examples.get(DECORATED);
    if (decorated != null) {
      throw Words.refusal(
          start
              + ", because of values such as '%s': take out the units, signs or spaces, or"
              + " remove the column.",
          profile.name(),
          decorated);
    }
    String word = examples.get(WORD);
    if (word != null) {
      throw Words.refusal(
          start
              + ", because of the value '%s': correct it, or remove the column, or, if it means"
              + " a missing cell, %s.",
          profile.name(),
          word,
          advice(Misreading.MISSING_MARKER, word));
    }
    // Whole numbers and nothing else were made text on purpose: they are labels.
    String decimal = examples.get(DECIMAL);
    if (decimal != null) {
      throw Words.refusal(
          start + ", with values such as '%s': declare it numeric, or remove it.",
          profile.name(),
          decimal);
    }
  }

  /** Refuses whole lines of a file, told by a header that splits alike or else by their numbers. */
  private void refuseUnsplit(boolean byHeader) {
    List<String> values =
        profile
            .usedLevels()
            .limit(LEVELS_TO_SPLIT)
            .mapToObj(profile.column().levels()::get)
            .toList();
    for (String separator : SEPARATORS) {
      Pattern splitter = Pattern.compile(separator.equals(" ") ? " +" : Pattern.quote(separator));
      int named = splitter.split(profile.name(), -1).length;
      boolean inProse = separator.equals(",") || separator.equals(" ");
      if (byHeader ? named < 2 : inProse && table.columns().size() > 1) {
        continue;
      }
      List<String> lines =
          values.stream()
              .filter(value -> !inProse || TokenType.of(value) == WORD)
              .filter(
                  value -> {
                    String[] fields = splitter.split(inProse ? value.strip() : value, -1);
                    return byHeader
                        ? fields.length == named && (!inProse || areNumbers(fields))
                        : areNumbers(fields);
                  })
              .toList();
      boolean multipleChoice = !byHeader && levels <= MAX_CODES && table.columns().size() > 1;
      if (!lines.isEmpty() && lines.size() >= MIN_FRACTION * values.size() && !multipleChoice) {
        throw Words.refusal(
            "Column '%s' holds several columns in one, as in '%s', because the separator was not"
                + " recognised: %s.",
            profile.name(), lines.get(0), advice(Misreading.SEPARATOR, separator));
      }
    }
  }

  private static boolean areNumbers(String[] fields) {
    long numbers =
        Arrays.stream(fields)
            .map(field -> TokenType.of(field.strip()))
            .filter(type -> type.isPlain() || type == LOCAL)
            .count();
    return numbers >= 2 && 2 * numbers >= fields.length;
  }

  private String advice(Misreading misreading, String value) {
    return table.advice(misreading, value);
  }
}
