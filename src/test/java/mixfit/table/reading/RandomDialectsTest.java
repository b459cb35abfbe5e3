package mixfit.table.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import mixfit.settings.BadInputException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A random table, written by Java's own formatters in a random dialect, must read back. */
class RandomDialectsTest {
  private static final List<String> WORDS =
      List.of(
          "Köln",
          "L'Aquila",
          "New York",
          "a, b",
          "x;y",
          "5\" disc",
          "Besançon",
          "two\nlines",
          "#1");
  private static final List<String> NAMES =
      List.of("Height (cm)", "größe", "a,b", "rate %", "x1", "day", "kind; sort");

  private enum Kind {
    DECIMAL,
    WHOLE,
    MONEY,
    PERCENT,
    DATE,
    WORD
  }

  @Property(tries = 600, seed = "1")
  void readsBackWhatWasWritten(@ForAll long seed) throws IOException {
    Writing file = new Writing(new Random(seed));
    byte[] bytes = file.bytes();
    TableReader reader;
    try {
      reader = Texts.open(bytes, "");
    } catch (BadInputException refusal) {
      // The only refusal that is allowed offers a setting, which must then give the table.
      assertThat(refusal).as(file.text()).hasMessageContaining("nothing in the file says");
      reader = Texts.open(bytes, file.settings());
    }
    assertThat(Texts.shown(reader)).as(file.text()).isEqualTo(String.join(" / ", file.meant));
  }

  @Property(tries = 300, seed = "2")
  void aDamagedFileIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(new Writing(random).text());
    for (int k = random.nextInt(12); k >= 0; k--) {
      text.setCharAt(
          random.nextInt(text.length()), "\"',;\t\n\r #\\.-%0".charAt(random.nextInt(14)));
    }
    byte[] bytes =
        text.substring(0, 1 + random.nextInt(text.length())).getBytes(StandardCharsets.UTF_8);
    Throwable failure = catchThrowable(() -> Texts.shown(Texts.open(bytes, "")));
    if (failure != null) {
      assertThat(failure)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("t.csv")
          .hasMessageNotContaining("changed while");
    }
  }

  @Property(tries = 2000, seed = "3")
  void plainNumbersAreThoseOfTheJdk(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(18))
            .toPlainString();
    assertThat(Cell.of(text).value(false)).isEqualTo(Double.parseDouble(text));
  }

  private static final class Writing {
    private final Random random;
    private final List<String> meant = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final String separator;
    private final Locale locale;
    private final String dates;
    private final String gap;
    private final String lineEnd;
    private final boolean quoteAll;
    private final int padding;

    Writing(Random random) {
      this.random = random;
      separator = any(List.of(",", ";", "\t", "|"));
      locale =
          any(List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH")));
      dates = any(List.of("yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "dd.MM.yyyy", "d MMM yyyy"));
      gap = any(List.of("", "NA", "N/A", "?", "NULL", "#N/A", "NaN"));
      lineEnd = any(List.of("\n", "\r\n", "\r"));
      quoteAll = random.nextInt(4) == 0;
      padding = random.nextInt(4) / 2 * random.nextInt(3);
      List<Kind> kinds = new ArrayList<>(List.of(Kind.DECIMAL));
      random
          .ints(1 + random.nextInt(5), 0, Kind.values().length)
          .forEach(k -> kinds.add(Kind.values()[k]));
      Collections.shuffle(kinds, random);
      write(kinds);
    }

    private <T> T any(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private void write(List<Kind> kinds) {
      boolean index = random.nextInt(3) == 0;
      int width = kinds.size() + (index ? 1 : 0);
      if (random.nextInt(3) == 0) {
        remark(
            any(List.of("Survey of shops", "Table 3: sales, by town", "# exported today")), width);
        remark("", width);
      }
      List<String> names = new ArrayList<>(NAMES);
      Collections.shuffle(names, random);
      meant.add(String.join(",", names.subList(0, kinds.size())));
      line(
          Stream.concat(index ? Stream.of("") : Stream.empty(), names.stream().limit(kinds.size()))
              .toList());
      for (int i = 0, rows = 4 + random.nextInt(30); i < rows; i++) {
        List<String> written =
            new ArrayList<>(index ? List.of(Integer.toString(3 * i)) : List.of());
        List<String> values = new ArrayList<>();
        int missing = i > 1 && random.nextInt(3) == 0 ? random.nextInt(kinds.size()) : -1;
        for (int j = 0; j < kinds.size(); j++) {
          String[] cell = j == missing ? new String[] {gap, "?"} : cell(kinds.get(j));
          written.add(cell[0]);
          values.add(cell[1]);
        }
        line(written);
        meant.add(String.join(",", values));
      }
      if (random.nextInt(3) == 0) {
        line(IntStream.range(0, width).mapToObj(j -> j == 0 ? "Total" : "99").toList());
      }
      if (random.nextInt(3) == 0) {
        remark("", width);
        remark("Source: own count", width);
      }
    }

    /** Returns a cell as it is written, and as it is meant. */
    private String[] cell(Kind kind) {
      int cents = random.nextInt(2_000_000) - 200_000;
      LocalDate day = LocalDate.ofEpochDay(random.nextInt(20_000));
      String word = any(WORDS);
      return switch (kind) {
        case DECIMAL -> number("0.0#", cents / 100.0);
        case WHOLE -> number("#,##0", cents / 100);
        case MONEY -> number("€#,##0.00;(€#,##0.00)", cents / 100.0);
        case PERCENT -> number("0.0%", cents % 1000 / 1000.0);
        case DATE ->
            new String[] {
              day.format(DateTimeFormatter.ofPattern(dates, Locale.US)), day.toString()
            };
        case WORD -> new String[] {word, "[" + word.replace("\n", "~") + "]"};
      };
    }

    private String[] number(String pattern, double value) {
      String written =
          new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(locale)).format(value);
      return new String[] {written, Double.toString(value).replaceFirst("\\.0$", "")};
    }

    private void remark(String text, int width) {
      if (random.nextBoolean()) {
        line(IntStream.range(0, width).mapToObj(j -> j == 0 ? text : "").toList());
      } else {
        lines.add(text);
      }
    }

    private void line(List<String> cells) {
      lines.add(
          cells.stream()
                  .map(
                      cell ->
                          quoteAll || cell.contains(separator) || cell.matches("(?s).*[\"\n].*")
                              ? '"' + cell.replace("\"", "\"\"") + '"'
                              : cell)
                  .collect(Collectors.joining(separator))
              + separator.repeat(padding));
    }

    String text() {
      return String.join(lineEnd, lines) + lineEnd;
    }

    String settings() {
      boolean comma = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',';
      return "-decimal-mark "
          + (comma ? "comma" : "point")
          + " -date-order "
          + (dates.startsWith("M") ? "MDY" : "DMY");
    }

    byte[] bytes() throws IOException {
      Charset encoding =
          Charset.forName(any(List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252")));
      byte[] plain =
          encoding.newEncoder().canEncode(text())
              ? text().getBytes(encoding)
              : ("\uFEFF" + text()).getBytes(StandardCharsets.UTF_8);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out = random.nextInt(5) == 0 ? new GZIPOutputStream(bytes) : bytes) {
        out.write(plain);
      }
      return bytes.toByteArray();
    }
  }
}
