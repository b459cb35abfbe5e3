package mixfit.spark.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import mixfit.table.reading.ReadOption;
import org.jspecify.annotations.Nullable;

/** The program's own options, which say what to read; the others are Weka's. */
public enum InputOption {
  INPUT("PATH", "a file, a folder or a glob, wherever Spark can read"),
  FORMAT(
      "csv|parquet",
      "by default parquet if the path ends in .parquet, otherwise csv, which takes any text or"
          + " xlsx"),
  FAMILY("auto|gaussian|exponential", "by default gaussian"),
  COLUMNS("A,B", "the columns to fit; by default all. With a colon, it declares them as in Weka"),
  IGNORE("A,B", "columns to leave out"),
  WEIGHT("NAME", "the column that says how often each row counts"),
  MISSING(ReadOption.MISSING),
  SEPARATOR(ReadOption.SEPARATOR),
  QUOTE(ReadOption.QUOTE),
  ENCODING(ReadOption.ENCODING),
  DECIMAL_MARK(ReadOption.DECIMAL_MARK),
  DATE_ORDER(ReadOption.DATE_ORDER),
  HEADER(ReadOption.HEADER),
  NO_HEADER("", "the same as -header no"),
  SKIP(ReadOption.SKIP),
  SHEET(ReadOption.SHEET),
  NOMINAL(ReadOption.NOMINAL),
  KEEP_ALL(ReadOption.KEEP_ALL),
  MULTI_LINE("", "quoted cells may hold line ends, so one task reads each file");

  private final String value;
  private final String help;

  private final @Nullable ReadOption reading;

  InputOption(ReadOption reading) {
    this.value = reading.value().toUpperCase(Locale.ROOT);
    this.help = reading.help();
    this.reading = reading;
  }

  InputOption(String value, String help) {
    this.reading = null;
    this.value = value;
    this.help = help;
  }

  static Optional<InputOption> spelt(String argument) {
    return Arrays.stream(values()).filter(option -> option.argument().equals(argument)).findAny();
  }

  public String argument() {
    return "-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isFlag() {
    return value.isEmpty();
  }

  /** Returns the table reader's option that this one sets. */
  Optional<ReadOption> reading() {
    return Optional.ofNullable(reading);
  }

  boolean isForCsv() {
    return (reading != null && this != MISSING) || this == NO_HEADER || this == MULTI_LINE;
  }

  String usage() {
    return usage(argument() + " " + value, help);
  }

  static String usage(String form, String meaning) {
    return String.format(Locale.ROOT, "  %-30s%s", form, meaning);
  }
}
