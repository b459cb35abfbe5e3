package mixfit.spark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import mixfit.host.Outputs;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Settings;
import mixfit.spark.fit.SparkFit;
import mixfit.table.reading.ReadOption;
import mixfit.table.reading.ReadSettings;

/**
 * A command line: what to read, and the settings of the fit.
 *
 * @param addresses the outputs that were given as addresses, and so are not in the settings
 */
public record Arguments(
    Map<InputOption, String> input, Settings settings, Map<Option<Path>, String> addresses) {

  /** A single letter before the colon is a Windows drive. */
  private static final Pattern ADDRESS = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  public static Arguments parse(List<String> arguments) {
    Map<InputOption, String> input = new EnumMap<>(InputOption.class);
    List<String> others = new ArrayList<>();
    for (ListIterator<String> rest = arguments.listIterator(); rest.hasNext(); ) {
      String argument = rest.next();
      Optional<InputOption> option = InputOption.spelt(argument);
      // A colon tells the fit's declarations from a list of the columns to read.
      boolean declares =
          option.equals(Optional.of(InputOption.COLUMNS))
              && rest.hasNext()
              && arguments.get(rest.nextIndex()).contains(":");
      if (option.isEmpty() || declares) {
        others.add(argument);
      } else if (!option.get().isFlag() && !rest.hasNext()) {
        throw new BadInputException("The option " + argument + " needs a value: see -help.");
      } else if (input.put(option.get(), option.get().isFlag() ? "" : rest.next()) != null) {
        throw new BadInputException("The option " + argument + " is given twice: keep one.");
      }
    }
    Map<Option<Path>, String> addresses = new HashMap<>();
    for (Option<Path> output : Outputs.WRITTEN) {
      int at = others.indexOf(output.argument());
      if (at >= 0 && at + 1 < others.size() && ADDRESS.matcher(others.get(at + 1)).matches()) {
        addresses.put(output, others.get(at + 1));
        others.set(at + 1, "");
      }
    }
    Settings settings =
        SparkFit.settings(input.getOrDefault(InputOption.FAMILY, "gaussian"), others);
    if (input.getOrDefault(InputOption.INPUT, "").isBlank()) {
      throw new BadInputException("There is nothing to read: give -input FILE, or see -help.");
    }
    Arguments parsed = new Arguments(input, settings, addresses);
    parsed.reading(); // Refuses a bad setting before Spark starts.
    return parsed;
  }

  /** Returns the settings of the table reader. */
  ReadSettings reading() {
    ReadSettings reading =
        ReadSettings.NONE.with(ReadOption.HEADER, has(InputOption.NO_HEADER) ? "no" : "");
    for (Map.Entry<InputOption, String> given : input.entrySet()) {
      Optional<ReadOption> option = given.getKey().reading();
      if (option.isPresent()) {
        reading = reading.with(option.get(), option.get().isFlag() ? "true" : given.getValue());
      }
    }
    return reading;
  }

  Optional<String> find(InputOption option) {
    return Optional.ofNullable(input.get(option));
  }

  boolean has(InputOption option) {
    return input.containsKey(option);
  }

  /** Returns the parts of a value that commas divide. */
  List<String> list(InputOption option) {
    return find(option).stream()
        .flatMap(value -> Arrays.stream(value.split(",")))
        .map(String::strip)
        .toList();
  }
}
