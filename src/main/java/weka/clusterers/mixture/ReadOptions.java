package weka.clusterers.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import mixfit.table.reading.ReadOption;
import mixfit.table.reading.ReadSettings;
import weka.core.Utils;

/** The reader's settings on Weka's command line. */
public final class ReadOptions {
  private ReadOptions() {}

  /** Takes the reader's options out of the arguments. */
  public static ReadSettings take(String[] arguments) throws Exception {
    ReadSettings settings = ReadSettings.NONE;
    for (ReadOption option : ReadOption.values()) {
      settings = settings.with(option, take(option, arguments));
    }
    return settings;
  }

  /** Takes one option's text, which is empty if it is not given. */
  public static String take(ReadOption option, String[] arguments) throws Exception {
    if (option.isFlag()) {
      return Utils.getFlag(option.label(), arguments) ? "true" : "";
    }
    return Utils.getOption(option.label(), arguments);
  }

  /** Returns the entries of the help. */
  public static List<weka.core.Option> describe() {
    return Arrays.stream(ReadOption.values())
        .map(
            option ->
                new weka.core.Option(
                    WekaOptions.indented(option.help()).stripTrailing(),
                    option.label(),
                    option.isFlag() ? 0 : 1,
                    "-" + option.label() + (option.isFlag() ? "" : " <" + option.value() + ">")))
        .toList();
  }

  /** Returns the help as it follows a clusterer's. */
  public static String usage() {
    return describe().stream()
        .map(entry -> entry.synopsis() + "\n" + entry.description() + "\n")
        .collect(Collectors.joining("", "\nOptions for reading text files and workbooks:\n\n", ""));
  }
}
