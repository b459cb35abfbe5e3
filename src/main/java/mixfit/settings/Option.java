package mixfit.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One option: its name, help, default, range and the families that take it. The instances are the
 * constants of {@link Options}.
 *
 * @param <T> the type of its values
 */
public final class Option<T> {
  private final String name;
  private final Domain<T> domain;
  private final Map<Family, T> ownDefaults;
  private final @Nullable T defaultValue;
  private final Set<Family> families;
  private final String help;

  Option(
      String name,
      Domain<T> domain,
      Map<Family, T> ownDefaults,
      @Nullable T defaultValue,
      Set<Family> families,
      String help) {
    this.ownDefaults = ownDefaults;
    this.name = name;
    this.domain = domain;
    this.defaultValue = defaultValue;
    this.families = families;
    this.help = help;
  }

  /** Returns the name that messages use, such as {@code max-iterations} or {@code clusters}. */
  public String name() {
    return name;
  }

  /** Returns the spelling on Weka's command line: {@code -max-iterations}, {@code -N}. */
  public String argument() {
    return switch (name) {
      case "clusters" -> "-N";
      case "seed" -> "-S";
      case "threads" -> "-num-slots";
      default -> "-" + name;
    };
  }

  /** Returns what the option does and when to change it. */
  public String help() {
    return help;
  }

  /** Returns the class of its values. */
  public Class<T> type() {
    return domain.type();
  }

  /** Returns the legal values in words, such as "a number above 0". */
  public String range() {
    return domain.range();
  }

  /** Returns the entries of its drop-down list; empty unless its values are {@link Choice}s. */
  public List<T> choices() {
    return domain.choices();
  }

  /** Returns the default; empty for a file, and where the fit works the value out if unset. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** Returns the default under one family. Only AUTO has any of its own. */
  public Optional<T> defaultValue(Family family) {
    return Optional.ofNullable(ownDefaults.get(family)).or(this::defaultValue);
  }

  /** Returns whether it is a switch, which takes no value on a command line. */
  public boolean isFlag() {
    return type() == Boolean.class;
  }

  /** Returns whether the family takes this option. */
  boolean appliesTo(Family family) {
    return families.contains(family);
  }

  /**
   * Reads a value. Choices take any letter case; numbers take a decimal point in every locale.
   *
   * @throws BadInputException if the text is no value in range
   */
  public T parse(String text) {
    T value;
    try {
      value = domain.reader().apply(text);
    } catch (IllegalArgumentException unreadable) {
      throw refusal(text);
    }
    if (!domain.legal().test(value)) {
      throw refusal(text);
    }
    return value;
  }

  @Override
  public String toString() {
    return name;
  }

  T checked(T value) {
    if (!domain.legal().test(value)) {
      throw refusal(value.toString());
    }
    return value;
  }

  boolean isDefault(T value, Family family) {
    return defaultValue(family).equals(Optional.of(value));
  }

  /** The text that stands for no value. */
  String unsetText() {
    return type() == Path.class || type() == String.class ? "" : "auto";
  }

  private BadInputException refusal(String text) {
    return new BadInputException(
        "The option " + name + " must be " + range() + ", not '" + text + "'.");
  }
}
