package mixfit.table.reading;

import java.util.Locale;

/** The settings of the reader, which every host offers. Unset, each is found from the file. */
public enum ReadOption {
  SEPARATOR("character", ReadHelp.SEPARATOR),
  QUOTE("character", ReadHelp.QUOTE),
  ENCODING("name", ReadHelp.ENCODING),
  DECIMAL_MARK("point|comma", ReadHelp.DECIMAL_MARK),
  DATE_ORDER("DMY|MDY", ReadHelp.DATE_ORDER),
  HEADER("yes|no", ReadHelp.HEADER),
  SKIP("lines", ReadHelp.SKIP),
  SHEET("name", ReadHelp.SHEET),
  MISSING("A,B", ReadHelp.MISSING),
  NOMINAL("A,B", ReadHelp.NOMINAL),
  IGNORE("A,B", ReadHelp.IGNORE),
  KEEP_ALL("", ReadHelp.KEEP_ALL);

  private final String value;
  private final String help;

  ReadOption(String value, String help) {
    this.value = value;
    this.help = help;
  }

  /** Returns the name without a host's prefix, such as {@code decimal-mark}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the form of the value, for a usage line. */
  public String value() {
    return value;
  }

  public String help() {
    return help;
  }

  public boolean isFlag() {
    return value.isEmpty();
  }
}
