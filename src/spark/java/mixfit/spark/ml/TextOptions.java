package mixfit.spark.ml;

import java.util.List;
import mixfit.table.reading.ReadOption;
import mixfit.table.reading.ReadSettings;
import mixfit.warning.Words;

/** The reader's options that bear on a DataFrame's strings. The others cut a file into cells. */
public final class TextOptions {
  private static final List<ReadOption> OPTIONS =
      List.of(
          ReadOption.MISSING, ReadOption.DECIMAL_MARK, ReadOption.DATE_ORDER, ReadOption.NOMINAL);

  private TextOptions() {}

  /** Reads options and their values, one word each. */
  public static ReadSettings parse(String[] words) {
    ReadSettings settings = ReadSettings.NONE;
    List<String> names = OPTIONS.stream().map(ReadSettings.NONE::name).toList();
    for (int i = 0; i < words.length; i += 2) {
      if (!names.contains(words[i]) || i + 1 == words.length) {
        throw Words.refusal(
            "readOptions cannot take '%s' there: give any of %s, each followed by its value.",
            words[i], String.join(", ", names));
      }
      settings = settings.with(OPTIONS.get(names.indexOf(words[i])), words[i + 1]);
    }
    return settings;
  }
}
