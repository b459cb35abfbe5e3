package weka.clusterers.mixture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.TreeMap;
import mixfit.table.reading.ReadHelp;
import mixfit.table.reading.ReadOption;
import mixfit.table.reading.ReadSettings;
import weka.core.OptionHandler;
import weka.core.OptionMetadata;
import weka.core.converters.AbstractFileLoader;

/** Internal: keeps the table loader's options. An empty one is found from the file. */
public abstract class AbstractTableLoader extends AbstractFileLoader implements OptionHandler {
  private static final long serialVersionUID = 1L;

  /** By label, as typed: the option sheet sets a property at every keystroke. */
  private final TreeMap<String, String> typed = new TreeMap<>();

  protected AbstractTableLoader() {}

  /** Drops what was read under the earlier options. */
  protected abstract void forget();

  /** Returns the options as settings, or refuses the first that is wrong. */
  protected final ReadSettings settings() {
    ReadSettings settings = ReadSettings.NONE;
    for (ReadOption option : ReadOption.values()) {
      settings = settings.with(option, text(option));
    }
    return settings;
  }

  @Override
  public Enumeration<weka.core.Option> listOptions() {
    return Collections.enumeration(ReadOptions.describe());
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    for (ReadOption option : ReadOption.values()) {
      set(option, ReadOptions.take(option, options));
    }
  }

  @Override
  public String[] getOptions() {
    List<String> arguments = new ArrayList<>();
    for (ReadOption option : ReadOption.values()) {
      if (!text(option).isEmpty()) {
        arguments.add("-" + option.label());
        if (!option.isFlag()) {
          arguments.add(text(option));
        }
      }
    }
    return arguments.toArray(String[]::new);
  }

  @OptionMetadata(displayName = "separator", description = ReadHelp.SEPARATOR, displayOrder = 1)
  public String getSeparator() {
    return text(ReadOption.SEPARATOR);
  }

  public void setSeparator(String value) {
    set(ReadOption.SEPARATOR, value);
  }

  @OptionMetadata(displayName = "quote", description = ReadHelp.QUOTE, displayOrder = 2)
  public String getQuote() {
    return text(ReadOption.QUOTE);
  }

  public void setQuote(String value) {
    set(ReadOption.QUOTE, value);
  }

  @OptionMetadata(displayName = "encoding", description = ReadHelp.ENCODING, displayOrder = 3)
  public String getEncoding() {
    return text(ReadOption.ENCODING);
  }

  public void setEncoding(String value) {
    set(ReadOption.ENCODING, value);
  }

  @OptionMetadata(
      displayName = "decimal-mark",
      description = ReadHelp.DECIMAL_MARK,
      displayOrder = 4)
  public String getDecimalMark() {
    return text(ReadOption.DECIMAL_MARK);
  }

  public void setDecimalMark(String value) {
    set(ReadOption.DECIMAL_MARK, value);
  }

  @OptionMetadata(displayName = "date-order", description = ReadHelp.DATE_ORDER, displayOrder = 5)
  public String getDateOrder() {
    return text(ReadOption.DATE_ORDER);
  }

  public void setDateOrder(String value) {
    set(ReadOption.DATE_ORDER, value);
  }

  @OptionMetadata(displayName = "header", description = ReadHelp.HEADER, displayOrder = 6)
  public String getHeader() {
    return text(ReadOption.HEADER);
  }

  public void setHeader(String value) {
    set(ReadOption.HEADER, value);
  }

  @OptionMetadata(displayName = "skip", description = ReadHelp.SKIP, displayOrder = 7)
  public String getSkip() {
    return text(ReadOption.SKIP);
  }

  public void setSkip(String value) {
    set(ReadOption.SKIP, value);
  }

  @OptionMetadata(displayName = "sheet", description = ReadHelp.SHEET, displayOrder = 8)
  public String getSheet() {
    return text(ReadOption.SHEET);
  }

  public void setSheet(String value) {
    set(ReadOption.SHEET, value);
  }

  @OptionMetadata(displayName = "missing", description = ReadHelp.MISSING, displayOrder = 9)
  public String getMissing() {
    return text(ReadOption.MISSING);
  }

  public void setMissing(String value) {
    set(ReadOption.MISSING, value);
  }

  @OptionMetadata(displayName = "nominal", description = ReadHelp.NOMINAL, displayOrder = 10)
  public String getNominal() {
    return text(ReadOption.NOMINAL);
  }

  public void setNominal(String value) {
    set(ReadOption.NOMINAL, value);
  }

  @OptionMetadata(displayName = "ignore", description = ReadHelp.IGNORE, displayOrder = 11)
  public String getIgnore() {
    return text(ReadOption.IGNORE);
  }

  public void setIgnore(String value) {
    set(ReadOption.IGNORE, value);
  }

  @OptionMetadata(displayName = "keep-all", description = ReadHelp.KEEP_ALL, displayOrder = 12)
  public boolean getKeepAll() {
    return !text(ReadOption.KEEP_ALL).isEmpty();
  }

  public void setKeepAll(boolean value) {
    set(ReadOption.KEEP_ALL, value ? "true" : "");
  }

  private String text(ReadOption option) {
    return typed.getOrDefault(option.label(), "");
  }

  private void set(ReadOption option, String text) {
    typed.put(option.label(), text);
    forget();
  }
}
