package mixfit.table.reading;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.table.Column;

/** Tables as short texts, for tests: a slash with spaces round it ends a line. */
final class Texts {
  private Texts() {}

  static ReadSettings settings(String options) {
    ReadSettings settings = ReadSettings.NONE;
    for (String option :
        options.isBlank() ? new String[0] : options.split(" *-(?=[a-z]{3})(?<=^-| -)", -1)) {
      String[] words = (option + " true").split(" ", -1);
      if (!option.isEmpty()) {
        settings =
            settings.with(
                ReadOption.valueOf(words[0].toUpperCase(Locale.ROOT).replace('-', '_')), words[1]);
      }
    }
    return settings;
  }

  static TableReader open(byte[] bytes, String options) {
    return TableReader.open(
        new Source("t.csv", () -> new ByteArrayInputStream(bytes), null), settings(options));
  }

  static TableReader open(String text, String options) {
    return open(
        (text + " ")
            .replace(" / ", "\n")
            .replace("\n/ ", "\n\n")
            .stripTrailing()
            .getBytes(StandardCharsets.UTF_8),
        options);
  }

  /** Returns the names and then each row, with commas between cells and levels in brackets. */
  static String shown(TableReader reader) {
    List<double[]> rows = reader.readAll();
    List<Column> columns = reader.columns();
    StringJoiner lines = new StringJoiner(" / ");
    lines.add(columns.stream().map(Column::name).collect(Collectors.joining(",")));
    for (double[] row : rows) {
      lines.add(
          IntStream.range(0, row.length)
              .mapToObj(j -> shown(columns.get(j), row[j]))
              .collect(Collectors.joining(",")));
    }
    return lines.toString();
  }

  private static String shown(Column column, double cell) {
    if (Double.isNaN(cell)) {
      return "?";
    }
    return switch (column.kind()) {
      case NUMERIC -> Double.toString(cell).replaceFirst("\\.0$", "");
      case DATE -> Instant.ofEpochMilli((long) cell).toString().replace("T00:00:00Z", "");
      case NOMINAL, TEXT -> "[" + column.levels().get((int) cell).replace("\n", "~") + "]";
    };
  }
}
