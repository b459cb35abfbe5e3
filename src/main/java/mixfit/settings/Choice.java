package mixfit.settings;

import java.util.List;

/** One entry of an option's drop-down list. */
public interface Choice {
  /** Returns the name used on command lines and in JSON, such as {@code VVV}. */
  String name();

  /** Returns the meaning in plain words, such as "free volume, shape and orientation". */
  String description();

  /** Returns the name and the description together, as a drop-down list shows them. */
  default String label() {
    return name() + ": " + description();
  }

  /** Returns the other names that a command line accepts. */
  default List<String> aliases() {
    return List.of();
  }
}
