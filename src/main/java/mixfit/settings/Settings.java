package mixfit.settings;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A family and the values of its options. Immutable. Each value is checked as it is set, and the
 * combination by {@link #check}. An option that is set stays set, even at its default value, since
 * a fit may adapt an unset one. A default value is never refused.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final transient Map<Option<?>, Object> values;

  private Settings(Family family, Map<Option<?>, Object> values) {
    this.family = family;
    this.values = Map.copyOf(values);
  }

  /** Returns the defaults of a family. */
  public static Settings of(Family family) {
    return new Settings(family, Map.of());
  }

  /**
   * Reads options as Weka's command line spells them, such as {@code -N 3 -covariance VVV}. Empty
   * strings between options are skipped.
   *
   * @throws BadInputException if an option is unknown, repeated, out of range or lacks its value
   */
  public static Settings parse(Family family, List<String> arguments) {
    Settings settings = of(family);
    Set<Option<?>> seen = new HashSet<>();
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      if (argument.isEmpty()) {
        continue;
      }
      Option<?> option = spelt(family, argument);
      if (!seen.add(option)) {
        throw new BadInputException("The option " + argument + " is given twice: keep one.");
      }
      if (!option.isFlag() && !rest.hasNext()) {
        throw new BadInputException(
            "The option " + argument + " needs a value: give " + option.range() + ".");
      }
      settings = settings.withText(option, option.isFlag() ? "true" : rest.next());
    }
    return settings;
  }

  /** Returns the kind of mixture. */
  public Family family() {
    return family;
  }

  /**
   * Returns a copy with one option set.
   *
   * @throws BadInputException if the value is out of range, or the family does not take the option
   */
  public <T> Settings with(Option<T> option, T value) {
    // A command line cannot spell a flag that is off, nor another family's option.
    if (option.isDefault(value, family) && (option.isFlag() || !option.appliesTo(family))) {
      return without(option);
    }
    if (!option.appliesTo(family)) {
      throw new BadInputException(
          "The option " + option + " does not apply to " + inWords(family) + ": leave it out.");
    }
    Map<Option<?>, Object> changed = new HashMap<>(values);
    changed.put(option, option.checked(value));
    return new Settings(family, changed);
  }

  /**
   * Returns a copy with one option set from text. Blank text unsets it, and so does "auto" for a
   * number that has no default.
   */
  public <T> Settings withText(Option<T> option, String text) {
    boolean automatic =
        option.defaultValue().isEmpty() && text.strip().equalsIgnoreCase(option.unsetText());
    return automatic || text.isBlank() ? without(option) : with(option, option.parse(text));
  }

  /** Returns a copy with one option unset. */
  public Settings without(Option<?> option) {
    Map<Option<?>, Object> changed = new HashMap<>(values);
    changed.remove(option);
    return new Settings(family, changed);
  }

  /**
   * Returns the value of an option, or its default.
   *
   * @throws java.util.NoSuchElementException if it has neither; {@link #find} reads such options
   */
  public <T> T get(Option<T> option) {
    return find(option).or(() -> option.defaultValue(family)).orElseThrow();
  }

  /** Returns the value of an option if it is set. A flag is set only when it is on. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(values.get(option)).map(option.type()::cast);
  }

  /** Returns an option's value as {@link #withText} reads it. */
  public <T> String text(Option<T> option) {
    return find(option)
        .or(() -> option.defaultValue(family))
        .map(Object::toString)
        .orElse(option.unsetText());
  }

  /** Returns the options that are set, as {@link #parse} reads them. */
  public List<String> toArguments() {
    List<String> arguments = new ArrayList<>();
    for (Option<?> option : Options.of(family)) {
      if (values.containsKey(option)) {
        arguments.add(option.argument());
        if (!option.isFlag()) {
          arguments.add(text(option));
        }
      }
    }
    return List.copyOf(arguments);
  }

  /**
   * Checks that the options make sense together.
   *
   * @throws BadInputException if they do not, with what to choose instead
   */
  public void check() {
    new Combinations(this).check();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Settings that && family == that.family && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(family, values);
  }

  @Override
  public String toString() {
    return (family + " " + String.join(" ", toArguments())).strip();
  }

  private static Option<?> spelt(Family family, String argument) {
    List<Option<?>> known = Options.of(family);
    for (Option<?> option : known) {
      if (option.argument().equals(argument)) {
        return option;
      }
    }
    String names = String.join(" ", known.stream().map(Option::argument).toList());
    throw new BadInputException(
        "'" + argument + "' is not an option of " + inWords(family) + ": use " + names + ".");
  }

  private static String inWords(Family family) {
    return "the " + family.name().toLowerCase(Locale.ROOT) + " family";
  }

  private Object writeReplace() {
    return new Saved(family, toArguments().toArray(String[]::new));
  }

  /** The serial form: text, which outlives changes to the fields. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Saved(Family family, String[] arguments) implements Serializable {
    private Object readResolve() {
      return parse(family, List.of(arguments));
    }
  }
}
