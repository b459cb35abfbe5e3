package mixfit.spark.cli;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;

/** The program's own options, which say what to read; the others are Weka's. */
public enum InputOption {
  INPUT("PATH", "a file, a folder or a glob, wherever Spark can read"),
  FORMAT("csv|parquet", "by default parquet if the path ends in .parquet, otherwise csv"),
  FAMILY("gaussian|exponential", "by default gaussian"),
  COLUMNS("A,B", "the columns to fit; by default all"),
  IGNORE("A,B", "columns to leave out"),
  WEIGHT("NAME", "the column that says how often each row counts"),
  MISSING("A,B", "texts that mean a missing cell, beside an empty one, ? and NaN"),
  SEPARATOR("CHARACTER", "by default the comma, tab (\\t), ; or | in the first line"),
  ENCODING("NAME", "by default UTF-8, or UTF-16 if the file is so marked"),
  NO_HEADER("", "the first line is data, and the columns are x1, x2 and so on"),
  MULTI_LINE("", "quoted cells may hold line ends, so one task reads each file");

  private final String value;
  private final String help;

  InputOption(String value, String help) {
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

  boolean isForCsv() {
    return EnumSet.of(SEPARATOR, ENCODING, NO_HEADER, MULTI_LINE).contains(this);
  }

  String usage() {
    return usage(argument() + " " + value, (isForCsv() ? "CSV: " : "") + help);
  }

  static String usage(String form, String meaning) {
    return String.format(Locale.ROOT, "  %-30s%s", form, meaning);
  }
}
