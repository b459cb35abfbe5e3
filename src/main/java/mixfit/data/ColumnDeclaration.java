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
      new ColumnDeclaration(new EnumMap<>(ColumnWord.class));

  private static final long serialVersionUID = 1L;

  private final EnumMap<ColumnWord, List<String>> words;

  private ColumnDeclaration(EnumMap<ColumnWord, List<String>> words) {
    this.words = words;
  }

  /** Returns a copy with one more word. It replaces the same word, or another kind. */
  public ColumnDeclaration with(ColumnWord word, String argument) {
    EnumMap<ColumnWord, List<String>> changed = new EnumMap<>(words);
    changed.keySet().removeIf(other -> word.isKind() && other.isKind());
    changed.put(
        word,
        Stream.concat(texts(word).stream().filter(it -> word.isRepeatable()), Stream.of(argument))
            .distinct()
            .toList());
    return new ColumnDeclaration(changed);
  }

  public ColumnDeclaration with(ColumnWord word, double argument) {
    return with(word, Words.number(argument));
  }

  public ColumnDeclaration with(ColumnWord word) {
    return with(word, "");
  }

  /** Returns a copy with the other's words too, which prevail. */
  public ColumnDeclaration with(ColumnDeclaration other) {
    ColumnDeclaration both = this;
    for (ColumnWord word : other.words()) {
      for (String argument : other.texts(word)) {
        both = both.with(word, argument);
      }
    }
    return both;
  }

  /** Returns a copy with only the words that pass a test. */
  public ColumnDeclaration only(Predicate<ColumnWord> kept) {
    EnumMap<ColumnWord, List<String>> changed = new EnumMap<>(words);
    changed.keySet().removeIf(kept.negate());
    return new ColumnDeclaration(changed);
  }

  public List<ColumnWord> words() {
    return List.copyOf(words.keySet());
  }

  public boolean isEmpty() {
    return words.isEmpty();
  }

  public boolean has(ColumnWord word) {
    return words.containsKey(word);
  }

  /** Returns the declared kind, or NUMBER. */
  public ColumnWord kind() {
    return words.keySet().stream().filter(ColumnWord::isKind).findAny().orElse(ColumnWord.NUMBER);
  }

  /** Returns what follows each occurrence of a word. */
  public List<String> texts(ColumnWord word) {
    return words.getOrDefault(word, List.of());
  }

  public double[] numbers(ColumnWord word) {
    return texts(word).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns the number that follows a word; NaN if the word is absent. */
  public double number(ColumnWord word) {
    return has(word) ? numbers(word)[0] : Double.NaN;
  }

  /** Returns the transformation that the words power and reference give. */
  public Optional<BoxCox> power() {
    return has(ColumnWord.POWER)
        ? Optional.of(
            new BoxCox(
                number(ColumnWord.POWER),
                has(ColumnWord.REFERENCE) ? number(ColumnWord.REFERENCE) : 1))
        : Optional.empty();
  }

  /** Returns a value on the model's scale: after the power, if there is one. */
  public double scaled(double value) {
    return power().map(it -> it.apply(value)).orElse(value);
  }

  /** Returns whether some cells stand for everything beyond a value. */
  public boolean isCensored() {
    return has(ColumnWord.FLOOR) || has(ColumnWord.CEILING) || has(ColumnWord.CENSORED_BY);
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
                        word.argument() == ColumnWord.Argument.NONE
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
