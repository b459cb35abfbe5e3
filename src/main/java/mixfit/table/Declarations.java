package mixfit.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.warning.Words;

/** The text of the option columns: a declaration for each named column, and one for all. */
public final class Declarations implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Declarations NONE = new Declarations(ColumnDeclaration.NONE, Map.of());

  private final ColumnDeclaration forAll;
  private final LinkedHashMap<String, ColumnDeclaration> byName;

  private Declarations(ColumnDeclaration forAll, Map<String, ColumnDeclaration> byName) {
    this.forAll = forAll;
    this.byName = new LinkedHashMap<>(byName);
  }

  /** Returns those of the settings. */
  public static Declarations of(Settings settings) {
    return settings.find(Options.COLUMNS).map(Declarations::parse).orElse(NONE);
  }

  /** Returns those of named columns, in the map's order; an empty one is left out. */
  public static Declarations of(Map<String, ColumnDeclaration> byName) {
    Map<String, ColumnDeclaration> kept = new LinkedHashMap<>(byName);
    kept.values().removeIf(ColumnDeclaration::isEmpty);
    return new Declarations(ColumnDeclaration.NONE, kept);
  }

  /**
   * Reads text such as {@code a: poisson; 'b, c': unit 0.1, floor 0; *: missing -999}.
   *
   * @throws BadInputException with the column, the word and the nearest valid one
   */
  public static Declarations parse(String text) {
    ColumnDeclaration forAll = ColumnDeclaration.NONE;
    Map<String, ColumnDeclaration> byName = new LinkedHashMap<>();
    for (String entry : split(text, ';')) {
      List<String> sides = split(entry, ':');
      if (sides.size() != 2 || sides.stream().anyMatch(side -> split(side, ',').isEmpty())) {
        throw Words.refusal(
            "The option columns has \"%s\", which is not a name, a colon and words: write, for"
                + " instance, visits: poisson; time: unit 0.1. A name with : ; or , goes in single"
                + " quotes.",
            entry);
      }
      for (String typed : split(sides.get(0), ',')) {
        String name = Names.distinct(List.of(Column.numeric(unquoted(typed)))).get(0).name();
        if (typed.equals("*")) {
          forAll = words(forAll, name, sides.get(1));
        } else {
          byName.put(
              name, words(byName.getOrDefault(name, ColumnDeclaration.NONE), name, sides.get(1)));
        }
      }
    }
    return new Declarations(forAll, byName);
  }

  private static ColumnDeclaration words(ColumnDeclaration before, String name, String text) {
    ColumnDeclaration declaration = before;
    for (String phrase : split(text, ',')) {
      String[] parts = phrase.split("\\s+", 2);
      DeclarationKeyword word = word(name, parts[0]);
      String argument = parts.length > 1 ? unquoted(parts[1]) : "";
      requireArgument(name, word, argument);
      for (DeclarationKeyword earlier : declaration.words()) {
        if ((earlier == word && !word.isRepeatable()) || (earlier.isKind() && word.isKind())) {
          throw Words.refusal(
              "In the option columns, '%s' has both %s and %s: keep one.",
              name, declaration.only(earlier::equals), phrase);
        }
      }
      declaration = declaration.with(word, argument);
    }
    return declaration;
  }

  private static DeclarationKeyword word(String name, String typed) {
    List<String> known =
        Stream.of(DeclarationKeyword.values()).map(DeclarationKeyword::toString).toList();
    int index = known.indexOf(typed.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw Words.refusal(
          "In the option columns, '%s' has the unknown word '%s': did you mean %s? The words are"
              + " %s.",
          name, typed, Words.nearest(typed, known), String.join(", ", known));
    }
    return List.of(DeclarationKeyword.values()).get(index);
  }

  private static void requireArgument(String name, DeclarationKeyword word, String argument) {
    double number = TokenType.of(argument).isPlain() ? Double.parseDouble(argument) : Double.NaN;
    String wanted =
        switch (word.argument()) {
          case NONE -> argument.isEmpty() ? "" : "nothing but a comma";
          case TEXT ->
              argument.isEmpty()
                  ? (word == DeclarationKeyword.MISSING ? "a value" : "a column's name")
                  : "";
          case NUMBER -> Double.isFinite(number) ? "" : "one number, with a decimal point,";
          case POSITIVE ->
              Double.isFinite(number) && number > 0
                  ? ""
                  : "one number above 0, with a decimal point,";
        };
    if (!wanted.isEmpty()) {
      throw Words.refusal(
          "In the option columns, '%s' has \"%s\": write %s after %s.",
          name, (word + " " + argument).strip(), wanted, word);
    }
  }

  /**
   * Splits outside quotes, and drops blank parts. A quote within a word, as in L'Aquila, is a
   * letter.
   */
  private static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\'' && (quoted || i == 0 || " \t:;,'".indexOf(text.charAt(i - 1)) >= 0)) {
        quoted = !quoted;
      } else if (c == separator && !quoted) {
        parts.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (quoted) {
      throw Words.refusal(
          "The option columns has a quote that is never closed, in \"%s\": close it.",
          text.substring(start).strip());
    }
    parts.add(text.substring(start).strip());
    parts.removeIf(String::isEmpty);
    return parts;
  }

  private static String unquoted(String text) {
    return text.length() > 1 && text.startsWith("'") && text.endsWith("'")
        ? text.substring(1, text.length() - 1).replace("''", "'")
        : text;
  }

  public boolean isEmpty() {
    return forAll.isEmpty() && byName.isEmpty();
  }

  /** Returns the columns that have a declaration of their own. */
  public Set<String> names() {
    return byName.keySet();
  }

  /** Returns a column's own declaration. */
  public ColumnDeclaration of(String name) {
    return byName.getOrDefault(name, ColumnDeclaration.NONE);
  }

  public ColumnDeclaration forAll() {
    return forAll;
  }

  /** Returns these and the other's together; the other's words prevail. */
  public Declarations with(Declarations other) {
    Map<String, ColumnDeclaration> both = new LinkedHashMap<>(byName);
    other.byName.forEach((name, declaration) -> both.put(name, of(name).with(declaration)));
    return new Declarations(forAll.with(other.forAll), both);
  }

  /** Returns these with more words for some columns. */
  public Declarations with(Collection<String> names, ColumnDeclaration words) {
    Map<String, ColumnDeclaration> more = new LinkedHashMap<>();
    names.forEach(name -> more.put(name, words));
    return with(of(more));
  }

  /** Returns these without one word for some columns. */
  public Declarations without(Collection<String> names, DeclarationKeyword word) {
    Map<String, ColumnDeclaration> rest = new LinkedHashMap<>();
    byName.forEach(
        (name, declaration) ->
            rest.put(name, declaration.only(it -> it != word || !names.contains(name))));
    return of(rest);
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    List<String> entries = new ArrayList<>();
    byName.forEach(
        (name, declaration) -> entries.add(ColumnDeclaration.quoted(name) + ": " + declaration));
    if (!forAll.isEmpty()) {
      entries.add("*: " + forAll);
    }
    return String.join("; ", entries);
  }
}
