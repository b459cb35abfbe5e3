package mixfit.table.reading;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a workbook numbers its days. All but the last agree from March 1900. Excel counts a 29
 * February 1900 and has no days before that year, so other programs each went their own way.
 */
enum DateSystem {
  /** Day 1 is 1 January 1900, and day 0 is no date. */
  EXCEL,
  /** Excel's count, continued downwards. */
  XLSXWRITER,
  /** Excel's count from day 1, and the standard's below it. */
  OPENPYXL,
  /** Day 0 is 30 December 1899, with no false leap day, as in LibreOffice. */
  STANDARD,
  FROM_1904;

  private static final double DAY_MILLIS = 86_400_000;

  /** The serial numbers of 1 January 1970. */
  private static final int EPOCH_1900 = 25_569;

  private static final int EPOCH_1904 = 24_107;
  private static final int FALSE_LEAP_DAY = 60;

  /** The years 1 to 9999, as days from 1970. */
  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();

  private static final long END_DAY = LocalDate.of(10_000, 1, 1).toEpochDay();

  /** Shown as days alone, fewer than this are a duration. As a date they would be before 1928. */
  private static final int MAX_DURATION_DAYS = 10_000;

  /** A date, a time or both. Excel writes more decimals than Java parses. */
  private static final Pattern ISO =
      Pattern.compile(
          "(?<day>\\d{4}-\\d\\d-\\d\\d)?[T ]?(?:(?<time>\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)"
              + "\\d*)?(?<zone>Z|[-+]\\d\\d:\\d\\d)?");

  /** Reads a stored number. */
  Cell cell(double serial, NumberStyle style) {
    boolean dated =
        style == NumberStyle.DATE || (style == NumberStyle.DAYS && serial >= MAX_DURATION_DAYS);
    if (!dated || hasNoDay(serial)) {
      return number(serial);
    }
    boolean beforeLeap = serial < FALSE_LEAP_DAY;
    double days =
        switch (this) {
          case EXCEL, OPENPYXL -> serial - EPOCH_1900 + (beforeLeap && serial >= 1 ? 1 : 0);
          case XLSXWRITER -> serial - EPOCH_1900 + (beforeLeap ? 1 : 0);
          case STANDARD -> serial - EPOCH_1900;
          case FROM_1904 -> serial - EPOCH_1904;
        };
    return days >= FIRST_DAY && days < END_DAY ? date(days * DAY_MILLIS) : number(serial);
  }

  /** Under Excel's count, a number below 1 is a bare time of day. */
  private boolean hasNoDay(double serial) {
    return this != STANDARD
        && this != FROM_1904
        && serial < 1
        && (serial > 0 || (serial == 0 && this == EXCEL));
  }

  /** Reads a date, a time or a duration that is stored as ISO 8601 text. */
  Cell cell(String iso, NumberStyle style) {
    Matcher parts = ISO.matcher(iso);
    try {
      if (!parts.matches()) {
        return number((double) Duration.parse(iso).toMillis() / DAY_MILLIS);
      }
      String time = parts.group("time");
      double millis = time == null ? 0 : Math.rint(LocalTime.parse(time).toNanoOfDay() / 1e6);
      if (parts.group("day") == null) {
        return time == null ? Cell.of(iso) : number(millis / DAY_MILLIS);
      }
      long day = LocalDate.parse(parts.group("day")).toEpochDay();
      long serial = day + (this == FROM_1904 ? EPOCH_1904 : EPOCH_1900);
      if ((style == NumberStyle.TIME || style == NumberStyle.DAYS) && serial < MAX_DURATION_DAYS) {
        return number((double) serial + millis / DAY_MILLIS);
      }
      String zone = parts.group("zone");
      int offset = zone == null ? 0 : ZoneOffset.of(zone).getTotalSeconds();
      return date((double) day * DAY_MILLIS + millis - 1000.0 * offset);
    } catch (DateTimeException | ArithmeticException other) {
      return Cell.of(iso);
    }
  }

  private static Cell number(double value) {
    return Cell.exact(Cell.Kind.NUMBER, CellText.number(value), value);
  }

  private static Cell date(double millis) {
    long whole = Math.round(millis);
    String text = Instant.ofEpochMilli(whole).toString().replace("T00:00:00Z", "");
    return Cell.exact(Cell.Kind.DATE, text, (double) whole);
  }
}
