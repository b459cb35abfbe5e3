package mixfit.table.reading;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a date, with or without a time, as milliseconds since 1970. The default zone is UTC. */
final class DateText {
  private static final int MIN_LENGTH = "1/1/24".length();

  /** Two digits from here on mean the 1900s, as in POSIX. */
  private static final int PIVOT_YEAR = 69;

  private static final String CLOCK = "(?<hour>\\d\\d?):(?<minute>\\d\\d)";
  private static final String SECONDS = "(?::(?<second>\\d\\d)(?:[.,](?<part>\\d{1,9}))?)?";
  private static final String ZONE = "(?:Z|UTC|GMT)?(?<zone>[-+]\\d\\d(?::?\\d\\d)?)?";
  private static final String TIME =
      "(?:(?:T|,?\\h+)" + CLOCK + SECONDS + "\\h?(?<half>[AaPp][Mm])? ?" + ZONE + ")?";
  private static final String WEEKDAY = "(?:\\p{L}{2,10}\\.?, )?";
  private static final String MONTH = "(?<month>\\p{L}{3,10})\\.?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.\\x{5E74}](\\d\\d?)[-/.\\x{6708}](\\d\\d?)\\x{65E5}?" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)" + TIME);
  private static final List<Pattern> NAMED =
      List.of(
          Pattern.compile(
              WEEKDAY + DAY + "[-/ ]?" + MONTH + ",?[-/ ]?(?<year>\\d{4}|\\d\\d)" + TIME),
          Pattern.compile(WEEKDAY + MONTH + " " + DAY + ",? (?<year>\\d{4})" + TIME));

  private DateText() {}

  static @Nullable Cell read(String text) {
    if (text.length() < MIN_LENGTH || !mayBeDate(text)) {
      return null;
    }
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      double value = millis(parts, parts.group(1), number(parts.group(2)), parts.group(3));
      return date(text, value, value);
    }
    parts = YEAR_LAST.matcher(text);
    if (parts.matches()) {
      String year = parts.group(4);
      double dayFirst = millis(parts, year, number(parts.group(3)), parts.group(1));
      if (!parts.group(2).equals(".")) {
        return date(text, dayFirst, millis(parts, year, number(parts.group(1)), parts.group(3)));
      }
      // Points go with the day first; but 1.2.10 is a version or a section.
      boolean padded = parts.group(1).length() == 2 && parts.group(3).length() == 2;
      return year.length() > 2 || padded ? date(text, dayFirst, dayFirst) : null;
    }
    for (Pattern form : NAMED) {
      parts = form.matcher(text);
      if (parts.matches()) {
        int month = Months.NUMBERS.getOrDefault(parts.group("month").toLowerCase(Locale.ROOT), 0);
        double value = millis(parts, parts.group("year"), month, parts.group("day"));
        return date(text, value, value);
      }
    }
    return null;
  }

  /** A date has two runs of digits or more, and no comma between digits before any time. */
  private static boolean mayBeDate(String text) {
    int runs = 0;
    for (int i = 0; i < text.length() && text.charAt(i) != ':'; i++) {
      if (Character.isDigit(text.charAt(i)) && (i == 0 || !Character.isDigit(text.charAt(i - 1)))) {
        if (i > 0 && text.charAt(i - 1) == ',') {
          return false;
        }
        runs++;
      }
    }
    return runs >= 2;
  }

  private static @Nullable Cell date(String text, double dayFirst, double monthFirst) {
    return Double.isNaN(dayFirst) && Double.isNaN(monthFirst)
        ? null
        : new Cell(Cell.Kind.DATE, text, dayFirst, monthFirst, "");
  }

  /** Returns NaN if there is no such day or time. */
  private static double millis(Matcher time, String yearText, int month, String dayText) {
    int year = number(yearText);
    if (yearText.length() == 2) {
      year += year < PIVOT_YEAR ? 2000 : 1900;
    }
    int day = number(dayText);
    if (month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
      return Double.NaN;
    }
    int hour = number(time.group("hour"));
    String half = time.group("half");
    if (half != null && hour <= 12) {
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    String zone = time.group("zone");
    String part = time.group("part");
    try {
      long seconds =
          LocalDateTime.of(
                  year,
                  month,
                  day,
                  hour,
                  number(time.group("minute")),
                  number(time.group("second")))
              .toEpochSecond(zone == null ? ZoneOffset.UTC : ZoneOffset.of(zone));
      return 1000.0 * seconds + (part == null ? 0 : Double.parseDouble("." + part + "e3"));
    } catch (DateTimeException impossible) {
      return Double.NaN;
    }
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** The months' names, which are loaded only if a file has some. */
  private static final class Months {
    static final Map<String, Integer> NUMBERS = new HashMap<>(Map.of("sept", 9, "mrz", 3));

    static {
      for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            NUMBERS.putIfAbsent(name.replace(".", "").toLowerCase(Locale.ROOT), month.getValue());
          }
        }
      }
    }

    private Months() {}
  }
}
