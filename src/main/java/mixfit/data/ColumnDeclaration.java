package mixfit.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mixfit.math.BoxCox;
import mixfit.warning.Words;

/** How one column was recorded: the words that the option columns gives it. Immutable. */
public final class ColumnDeclaration implements Serializable {
  /** A column of which nothing is declared. */
  public static final ColumnDeclaration NONE =
      new ColumnDeclaration(new EnumMap<>(DeclarationKeyword.class));

  private static final long serialVersionUID = 1L;

  private final EnumMap<DeclarationKeyword, List<String>> words;

  private ColumnDeclaration(EnumMap<DeclarationKeyword, List<String>> words) {
    this.words = words;
  }

  /** Returns a copy with one more word. It replaces the same word, or another kind. */
  public ColumnDeclaration with(DeclarationKeyword word, String argument) {
    EnumMap<DeclarationKeyword, List<String>> changed = new EnumMap<>(words);
    changed.keySet().removeIf(other -> word.isKind() && other.isKind());
    changed.put(
        word,
        Stream.concat(texts(word).stream().filter(it -> word.isRepeatable()), Stream.of(argument))
            .distinct()
            .toList());
    return new ColumnDeclaration(changed);
  }

  public ColumnDeclaration with(DeclarationKeyword word, double argument) {
    return with(word, Words.number(argument));
  }

  public ColumnDeclaration with(DeclarationKeyword word) {
    return with(word, "");
  }

  /** Returns a copy with the other's words too, which prevail. */
  public ColumnDeclaration with(ColumnDeclaration other) {
    ColumnDeclaration both = this;
    for (DeclarationKeyword word : other.words()) {
      for (String argument : other.texts(word)) {
        both = both.with(word, argument);
      }
    }
    return both;
  }

  /** Returns a copy with only the words that pass a test. */
  public ColumnDeclaration only(Predicate<DeclarationKeyword> kept) {
    EnumMap<DeclarationKeyword, List<String>> changed = new EnumMap<>(words);
    changed.keySet().removeIf(kept.negate());
    return new ColumnDeclaration(changed);
  }

  public List<DeclarationKeyword> words() {
    return List.copyOf(words.keySet());
  }

  public boolean isEmpty() {
    return words.isEmpty();
  }

  public boolean has(DeclarationKeyword word) {
    return words.containsKey(word);
  }

  /** Returns the declared kind, or NUMBER. */
  public DeclarationKeyword kind() {
    return words.keySet().stream()
        .filter(DeclarationKeyword::isKind)
        .findAny()
        .orElse(DeclarationKeyword.NUMBER);
  }

  /** Returns what follows each occurrence of a word. */
  public List<String> texts(DeclarationKeyword word) {
    return words.getOrDefault(word, List.of());
  }

  public double[] numbers(DeclarationKeyword word) {
    return texts(word).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns the number that follows a word; NaN if the word is absent. */
  public double number(DeclarationKeyword word) {
    return has(word) ? numbers(word)[0] : Double.NaN;
  }

  /** Returns the transformation that the words power and reference give. */
  public Optional<BoxCox> power() {
    return has(DeclarationKeyword.POWER)
        ? Optional.of(
            new BoxCox(
                number(DeclarationKeyword.POWER),
                has(DeclarationKeyword.REFERENCE) ? number(DeclarationKeyword.REFERENCE) : 1))
        : Optional.empty();
  }

  /** Returns a value on the model's scale: after the power, if there is one. */
  public double scaled(double value) {
    return power().map(it -> it.apply(value)).orElse(value);
  }

  /** Returns whether some cells stand for everything beyond a value. */
  public boolean isCensored() {
    return has(DeclarationKeyword.FLOOR)
        || has(DeclarationKeyword.CEILING)
        || has(DeclarationKeyword.CENSORED_BY);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ColumnDeclaration that && words.equals(that.words);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the words as they are typed, such as "unit 0.1, from 0.45". */
  @Override
  public String toString() {
    List<String> typed = new ArrayList<>();
    words.forEach(
        (word, arguments) ->
            arguments.forEach(
                argument ->
                    typed.add(
                        word.argument() == DeclarationKeyword.Argument.NONE
                            ? word.toString()
                            : word + " " + quoted(argument))));
    return String.join(", ", typed);
  }

  /** Returns a name or value as it is typed: in single quotes if it would be misread without. */
  public static String quoted(String text) {
    boolean plain =
        !text.isEmpty()
            && !text.equals("*")
            && text.equals(text.strip())
            && text.chars().noneMatch(c -> ":;,'".indexOf(c) >= 0);
    return plain ? text : "'" + text.replace("'", "''") + "'";
  }
}
