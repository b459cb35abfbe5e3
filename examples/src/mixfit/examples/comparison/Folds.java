package mixfit.examples.comparison;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Measures a clusterer on the tuning folds and the simulations, beside an earlier run. Arguments:
 * the list of folds; the earlier run; a clusterer with its options; the folder that holds the
 * collections; and set-aside, for that fold in place of the others.
 */
public final class Folds {
  private static final String SET_ASIDE = "5";
  private static final int SIMULATIONS = 180;

  private final Map<String, Measurement> earlier = new HashMap<>();

  /** For each part of the tables, the pairs of an earlier and a new measurement. */
  private final Map<String, List<List<Measurement>>> pairs = new TreeMap<>();

  private Folds(Path run, String scheme) throws IOException {
    Files.readAllLines(run).stream()
        .skip(1)
        .map(Measurement::parse)
        .filter(it -> it.scheme().equals(scheme))
        .forEach(it -> earlier.put(it.table(), it));
  }

  /** Prints a line of CSV for each fit, and the paired differences on standard error. */
  public static void main(String[] arguments) throws Exception {
    boolean setAside = arguments.length == 5 && arguments[4].equals("set-aside");
    if (arguments.length != 4 && !setAside) {
      System.err.println("Use: examples/run folds SCHEME FOLDER [set-aside]");
      System.exit(2);
    }
    String scheme = arguments[2];
    Folds folds = new Folds(Path.of(arguments[1]), scheme);
    System.out.println(Measurement.HEADER);
    List<String> lines = Files.readAllLines(Path.of(arguments[0]));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      if (cells[3].equals(SET_ASIDE) == setAside) {
        Path file = Path.of(arguments[3], cells[1], cells[0] + ".arff");
        folds.add(Measurement.of(scheme, cells[0], file), cells[1], "fold " + cells[3]);
      }
    }
    List<Simulation> simulations =
        Comparison.simulations(setAside || scheme.contains(" ") ? 0 : SIMULATIONS);
    for (int k = 0; k < simulations.size(); k++) {
      folds.add(Measurement.of(scheme, "simulation " + (k + 1), simulations.get(k)), "simulations");
    }
    folds.pairs.forEach((part, own) -> System.err.println(part + ": " + comparison(own)));
  }

  private void add(Measurement now, String... parts) {
    System.out.println(now.line());
    Measurement then = earlier.get(now.table());
    for (int k = 0; then != null && k < parts.length; k++) {
      pairs.computeIfAbsent(parts[k], key -> new ArrayList<>()).add(List.of(then, now));
    }
  }

  private static String comparison(List<List<Measurement>> own) {
    double[] gains =
        own.stream().mapToDouble(it -> it.get(1).index() - it.get(0).index()).toArray();
    double gain = Arrays.stream(gains).average().orElseThrow();
    double squares = Arrays.stream(gains).map(it -> (it - gain) * (it - gain)).sum();
    return String.format(
        Locale.ROOT,
        "%d tables, index %.3f (%+.3f, standard error %.3f), true number %d (was %d), time %.2f x",
        own.size(),
        own.stream().mapToDouble(it -> it.get(1).index()).average().orElseThrow(),
        gain,
        Math.sqrt(squares / (gains.length - 1) / gains.length),
        own.stream().filter(it -> it.get(1).clusters() == it.get(1).groups()).count(),
        own.stream().filter(it -> it.get(0).clusters() == it.get(0).groups()).count(),
        Math.exp(
            own.stream()
                .mapToDouble(it -> Math.log(it.get(1).seconds() / it.get(0).seconds()))
                .average()
                .orElseThrow()));
  }
}
