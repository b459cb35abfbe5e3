package mixfit.data;

import java.util.Locale;

/** A word of the option columns. */
public enum DeclarationKeyword {
  NUMBER(Argument.NONE, true),
  COMMON(Argument.NONE, true),
  NOMINAL(Argument.NONE, true),
  POISSON(Argument.NONE, true),
  COUNT(Argument.NONE, true),
  PERIODIC(Argument.POSITIVE, true),
  IGNORE(Argument.NONE, true),
  POWER(Argument.NUMBER, false),
  REFERENCE(Argument.POSITIVE, false),
  UNIT(Argument.POSITIVE, false),
  FLOOR(Argument.NUMBER, false),
  CEILING(Argument.NUMBER, false),
  CENSORED_BY(Argument.TEXT, false),
  FROM(Argument.NUMBER, false),
  POINT(Argument.NUMBER, false),
  MISSING(Argument.TEXT, false);

  /** What follows a word. */
  public enum Argument {
    NONE,
    NUMBER,
    POSITIVE,
    TEXT
  }

  private final Argument argument;
  private final boolean kind;

  DeclarationKeyword(Argument argument, boolean kind) {
    this.argument = argument;
    this.kind = kind;
  }

  public Argument argument() {
    return argument;
  }

  /** Returns whether it names the column's kind, of which there is only one. */
  public boolean isKind() {
    return kind;
  }

  /** Returns whether a column may have it several times, with different values. */
  public boolean isRepeatable() {
    return this == POINT || this == MISSING;
  }

  /** Returns whether it makes cells stand for intervals. */
  public boolean givesBounds() {
    return this == UNIT || this == FLOOR || this == CEILING || this == CENSORED_BY || this == FROM;
  }

  /** Returns the word as it is typed. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
