package mixfit.table.reading;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.table.reading.Readings.Example;
import mixfit.warning.Words;

/**
 * Decides what each column holds and how its cells are read. A doubt is settled by the column's own
 * cells, then by a setting, then by the file's other columns; and is otherwise refused.
 */
final class Typing {
  /** A column with this share of values is meant for values, so that a word in it is a slip. */
  private static final double MIN_SHARE = 0.8;

  /** Whole numbers among words are often labels, such as tickets; fractions seldom are. */
  private static final double MIN_SHARE_OF_FRACTIONS = 0.5;

  private static final Set<String> TRUTHS = Set.of("true", "false", "yes", "no");

  /** Currencies that are written with a decimal point, and with fewer than three decimals. */
  private static final Set<String> POINT_CURRENCIES = Set.of("$", "£", "¥", "₹");

  private final Format format;
  private final ReadSettings settings;
  private final List<ColumnTally> columns;
  private final ColumnChoice choice;
  private final LongFunction<String> place;
  private final Map<Integer, Column.Kind> kinds = new LinkedHashMap<>();
  private final Set<Integer> asWritten;
  private final Set<String> givenMarkers;
  private final Set<String> markersAmongValues = new HashSet<>();
  private final Map<ReadingNote.Way, List<String>> ways = new EnumMap<>(ReadingNote.Way.class);
  private final Map<String, Long> missingCells = new TreeMap<>();
  private final Map<String, Optional<Boolean>> shown = new HashMap<>();
  private final List<ReadingNote> notes;

  private Typing(
      FileShape shape, Tally tally, LongFunction<String> place, List<ReadingNote> notes) {
    this.format = shape.format();
    this.settings = shape.settings();
    this.columns = tally.columns();
    this.choice = new ColumnChoice(shape.layout(), settings, columns);
    this.place = place;
    this.notes = notes;
    this.asWritten = choice.listed(ReadOption.NOMINAL);
    this.givenMarkers = Set.copyOf(settings.list(ReadOption.MISSING));
  }

  /** Returns the table's columns, and adds each decision to the notes. */
  static List<Field> fields(
      FileShape shape,
      Tally tally,
      IntPredicate wanted,
      LongFunction<String> place,
      List<ReadingNote> notes) {
    return new Typing(shape, tally, place, notes).fields(wanted);
  }

  /** Returns how to read columns that are not in the table. Any doubt makes one plain text. */
  static List<Field> leftOut(FileShape shape, Tally tally, List<Integer> places) {
    Typing typing = new Typing(shape, tally, line -> "", new ArrayList<>());
    return places.stream().map(typing::valuesOrText).toList();
  }

  private Field valuesOrText(int j) {
    Field text = new Field(choice.name(j), Column.Kind.TEXT, j, false, Set.of(), Map.of());
    try {
      kinds.put(j, kind(j));
      return isNumeric(j) ? field(j, kind(j)) : text;
    } catch (BadInputException doubt) {
      return text;
    }
  }

  private List<Field> fields(IntPredicate wanted) {
    for (int j : choice.chosen(wanted, notes)) {
      kinds.put(j, kind(j));
      if (isNumeric(j) && columns.get(j).observed() > 0) {
        markersAmongValues.addAll(columns.get(j).markers.keySet());
      }
    }
    List<Field> fields = new ArrayList<>();
    kinds.forEach((j, kind) -> fields.add(field(j, kind)));
    ways.forEach(
        (way, names) ->
            notes.add(new ReadingNote.Read(way, names, settings.name(ReadOption.DECIMAL_MARK))));
    if (!missingCells.isEmpty()) {
      // Among numbers, "none" may well mean 0.
      boolean doubtful =
          missingCells.keySet().stream()
              .anyMatch(
                  text -> text.matches("(?i)none|nil|#.*[!?]") && !givenMarkers.contains(text));
      notes.add(new ReadingNote.Missing(missingCells, doubtful));
    }
    return fields;
  }

  private boolean isNumeric(int j) {
    return kinds.get(j) == Column.Kind.NUMERIC || kinds.get(j) == Column.Kind.DATE;
  }

  private Column.Kind kind(int j) {
    ColumnTally column = columns.get(j);
    Column.Kind declared =
        format instanceof ArffFormat arff ? arff.attributes().get(j).kind() : null;
    if (asWritten.contains(j) || declared == Column.Kind.NOMINAL || declared == Column.Kind.TEXT) {
      asWritten.add(j);
      return declared == Column.Kind.TEXT && !choice.listed(ReadOption.NOMINAL).contains(j)
          ? declared
          : Column.Kind.NOMINAL;
    }
    if (declared != null && column.firstWord == null) {
      return declared;
    }
    if (column.observed() == 0) {
      boolean words =
          column.markers.keySet().stream()
              .anyMatch(
                  text ->
                      !Markers.isCertain(text)
                          && !givenMarkers.contains(text)
                          && Character.isLetter(text.charAt(0)));
      return words ? Column.Kind.NOMINAL : Column.Kind.NUMERIC;
    }
    boolean dates = column.dates.count > column.numbers.count;
    long values = dates ? column.dates.count : column.numbers.count;
    Example stray =
        Example.earlier(column.firstWord, dates ? column.numbers.any : column.dates.any);
    if (stray == null) {
      return dates ? Column.Kind.DATE : Column.Kind.NUMERIC;
    }
    boolean fractions = !dates && 2 * column.fractions > values;
    boolean codes =
        column.isCodeList() && (column.fractions == 0 || column.numbers.onlySecond != null);
    if (declared == null
        && (codes
            || values
                < (fractions ? MIN_SHARE_OF_FRACTIONS : MIN_SHARE) * (double) column.observed())) {
      if (2 * values > column.observed()) {
        notes.add(
            new ReadingNote.MostlyValues(
                choice.name(j),
                stray.quoted(),
                place.apply(stray.line()),
                settings.name(ReadOption.MISSING)));
      }
      return Column.Kind.NOMINAL;
    }
    throw Words.refusal(
        "Column '%s' holds %s, but has %s in %s: correct it, or give %s %s if it means a missing"
            + " cell, or leave the column out with %s.",
        choice.name(j),
        dates ? "dates" : "numbers",
        stray.quoted(),
        place.apply(stray.line()),
        settings.name(ReadOption.MISSING),
        stray.quoted(),
        settings.name(ReadOption.IGNORE));
  }

  private Field field(int j, Column.Kind kind) {
    ColumnTally column = columns.get(j);
    Set<String> missing = new HashSet<>();
    column.markers.forEach(
        (text, count) -> {
          if (isMissing(j, text)) {
            missing.add(text);
            missingCells.merge(text, count, Long::sum);
          } else if (!asWritten.contains(j)
              && (text.equals("NA") || !Character.isLetter(text.charAt(0)))) {
            notes.add(
                new ReadingNote.KeptMarker(
                    choice.name(j), text, settings.name(ReadOption.MISSING)));
          }
        });
    boolean second = false;
    if (kind == Column.Kind.NUMERIC) {
      second = hasDecimalComma(j);
      checkUnits(j);
    } else if (kind == Column.Kind.DATE) {
      second = hasMonthFirst(j);
    }
    return new Field(
        choice.name(j),
        kind,
        j,
        second,
        missing,
        isNumeric(j) || asWritten.contains(j) ? Map.of() : spellings(j));
  }

  /** Among categories, a word that could be one is missing only if it is so among the numbers. */
  private boolean isMissing(int j, String text) {
    if (isNumeric(j) || givenMarkers.contains(text) || text.equals("?")) {
      return true;
    }
    // Among codes such as EU and US, NA is North America or Namibia.
    boolean code =
        text.equals("NA") && columns.get(j).onlyLetterPairs && columns.get(j).numbers.count == 0;
    return !asWritten.contains(j)
        && (markersAmongValues.contains(text) || (Markers.isCertain(text) && !code));
  }

  private Map<String, String> spellings(int j) {
    Set<String> texts = columns.get(j).texts;
    Map<String, String> first = new HashMap<>();
    texts.forEach(text -> first.putIfAbsent(text.toLowerCase(Locale.ROOT), text));
    if (!TRUTHS.containsAll(first.keySet()) || first.size() == texts.size()) {
      return Map.of();
    }
    note(ReadingNote.Way.TRUTHS, j);
    return first;
  }

  private boolean hasDecimalComma(int j) {
    ColumnTally column = columns.get(j);
    Readings numbers = column.numbers;
    Example doubt = numbers.ambiguous;
    Optional<Boolean> given =
        settings.find(ReadOption.DECIMAL_MARK).map(mark -> mark.matches("(?i)comma|,"));
    Optional<Boolean> known = settled(j, it -> it.numbers, given, "decimal marks");
    if (known.isEmpty() && doubt != null) {
      boolean point = doubt.cell().text().contains(".");
      String separator = format instanceof TextFormat text ? text.dialect().separator() : ";";
      boolean bare = separator.equals(",") || separator.equals(Dialect.NO_SEPARATOR);
      // Programs print 1.200 and 2.000, or 1.2 and 2; a spreadsheet prints 1.200 and 950.
      boolean usual =
          point
              ? bare || (!separator.equals(";") && !column.hasBareWhole)
              : POINT_CURRENCIES.contains(doubt.cell().unit());
      if (!usual) {
        throw Words.refusal(
            "Column '%s' has %s in %s, which is %s with a decimal point and %s with a decimal"
                + " comma, and nothing in the file says which: give %s point or %6$s comma.",
            choice.name(j),
            doubt.quoted(),
            place.apply(doubt.line()),
            plain(doubt.cell().first()),
            plain(doubt.cell().second()),
            settings.name(ReadOption.DECIMAL_MARK));
      }
      if (point && !separator.equals(",")) {
        note(ReadingNote.Way.ASSUMED_POINT, j);
      }
    }
    boolean comma = known.orElse(false);
    if (comma && (doubt != null || numbers.onlySecond != null)) {
      note(ReadingNote.Way.DECIMAL_COMMA, j);
    } else if (Stream.of(doubt, numbers.onlyFirst)
        .anyMatch(it -> it != null && it.cell().text().contains(","))) {
      note(ReadingNote.Way.GROUPED, j);
    }
    return comma;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private boolean hasMonthFirst(int j) {
    Readings dates = columns.get(j).dates;
    Optional<Boolean> given = settings.find(ReadOption.DATE_ORDER).map("MDY"::equalsIgnoreCase);
    Optional<Boolean> known = settled(j, it -> it.dates, given, "orders of day and month");
    if (known.isEmpty() && dates.ambiguous != null) {
      throw Words.refusal(
          "Column '%s' has the date %s in %s, and nothing in the file says whether the day or the"
              + " month comes first: give %s DMY or %4$s MDY.",
          choice.name(j),
          dates.ambiguous.quoted(),
          place.apply(dates.ambiguous.line()),
          settings.name(ReadOption.DATE_ORDER));
    }
    boolean monthFirst = known.orElse(false);
    boolean open = dates.ambiguous != null || dates.onlyFirst != null || dates.onlySecond != null;
    note(
        !open
            ? ReadingNote.Way.DATES
            : monthFirst ? ReadingNote.Way.MONTH_FIRST : ReadingNote.Way.DAY_FIRST,
        j);
    return monthFirst;
  }

  /** Returns whether the second reading holds, if anything says so. */
  private Optional<Boolean> settled(
      int j, Function<ColumnTally, Readings> part, Optional<Boolean> given, String what) {
    Readings own = part.apply(columns.get(j));
    if (own.onlyFirst != null && own.onlySecond != null) {
      throw Words.refusal(
          "Column '%s' mixes two %s, with %s in %s and %s in %s: write them alike, or give %s if"
              + " they are categories.",
          choice.name(j),
          what,
          own.onlyFirst.quoted(),
          place.apply(own.onlyFirst.line()),
          own.onlySecond.quoted(),
          place.apply(own.onlySecond.line()),
          settings.name(ReadOption.NOMINAL));
    }
    if (own.onlyFirst != null || own.onlySecond != null) {
      return Optional.of(own.onlySecond != null);
    }
    if (given.isPresent() || own.ambiguous == null) {
      return given;
    }
    return shown.computeIfAbsent(what, unused -> shownByOthers(part));
  }

  /** Columns that were left out count too, so that leaving one out changes no other. */
  private Optional<Boolean> shownByOthers(Function<ColumnTally, Readings> part) {
    List<Readings> all =
        columns.stream()
            .filter(column -> part.apply(column).count > column.words)
            .map(part)
            .toList();
    boolean first = all.stream().anyMatch(readings -> readings.onlyFirst != null);
    boolean second = all.stream().anyMatch(readings -> readings.onlySecond != null);
    return first == second ? Optional.empty() : Optional.of(second);
  }

  /** A currency's sign may be left off some cells, but 20 beside 18% could be either. */
  private void checkUnits(int j) {
    Map<String, Example> units = new LinkedHashMap<>(columns.get(j).units);
    boolean percent = units.containsKey(NumberText.PERCENT);
    if (!percent) {
      units.remove("");
    }
    List<Example> examples = List.copyOf(units.values());
    if (examples.size() > 1) {
      throw Words.refusal(
          "Column '%s' mixes units, with %s in %s and %s in %s: write all in one, or leave the"
              + " column out with %s.",
          choice.name(j),
          examples.get(0).quoted(),
          place.apply(examples.get(0).line()),
          examples.get(1).quoted(),
          place.apply(examples.get(1).line()),
          settings.name(ReadOption.IGNORE));
    }
    if (!examples.isEmpty()) {
      note(percent ? ReadingNote.Way.PERCENT : ReadingNote.Way.CURRENCY, j);
    }
  }

  private void note(ReadingNote.Way way, int j) {
    ways.computeIfAbsent(way, unused -> new ArrayList<>()).add(choice.name(j));
  }
}
