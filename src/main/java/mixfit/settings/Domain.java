package mixfit.settings;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The values that an option may take.
 *
 * @param range the legal values in words, to follow "must be"
 * @param reader reads text, and throws IllegalArgumentException if it cannot
 */
record Domain<T>(
    Class<T> type, String range, Function<String, T> reader, Predicate<T> legal, List<T> choices) {

  static Domain<Boolean> flag() {
    return new Domain<>(Boolean.class, "true or false", Domain::truth, value -> true, List.of());
  }

  static Domain<Integer> whole(String range, IntPredicate legal) {
    return new Domain<>(
        Integer.class, range, text -> Integer.valueOf(text.strip()), legal::test, List.of());
  }

  static Domain<Integer> whole(int lowest, int highest) {
    return whole(
        "a whole number from " + lowest + " to " + highest,
        value -> value >= lowest && value <= highest);
  }

  static Domain<Double> real(String range, DoublePredicate legal) {
    // BigDecimal, unlike Double, refuses "1d", "NaN" and hexadecimal.
    return new Domain<>(
        Double.class,
        range,
        text -> new BigDecimal(text.strip()).doubleValue(),
        value -> Double.isFinite(value) && legal.test(value),
        List.of());
  }

  static Domain<String> text() {
    return new Domain<>(String.class, "text", String::strip, text -> !text.isBlank(), List.of());
  }

  static Domain<Path> file() {
    return new Domain<>(
        Path.class, "the name of a file", Path::of, path -> !path.toString().isBlank(), List.of());
  }

  static <E extends Enum<E> & Choice> Domain<E> choice(Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    String names = all.stream().map(value -> value.name()).collect(Collectors.joining(", "));
    return new Domain<>(type, "one of " + names, text -> named(all, text), value -> true, all);
  }

  private static <C extends Choice> C named(List<C> choices, String text) {
    String wanted = text.strip();
    for (C choice : choices) {
      if (choice.name().equalsIgnoreCase(wanted.replace('-', '_'))
          || choice.label().equalsIgnoreCase(wanted)
          || choice.aliases().stream().anyMatch(wanted::equalsIgnoreCase)) {
        return choice;
      }
    }
    throw new IllegalArgumentException(text);
  }

  private static boolean truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new IllegalArgumentException(text);
    };
  }
}
