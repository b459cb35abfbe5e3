package mixfit.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mixfit.settings.BadInputException;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value that knows its place, so that a refusal can name it. Null is absent. */
final class JsonValue {

  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private final String source;
  private final String place;
  private final @Nullable Object content;

  private JsonValue(String source, String place, @Nullable Object content) {
    this.source = source;
    this.place = place;
    this.content = content;
  }

  /** Reads the one object that the parser's input must consist of. */
  static JsonValue parse(JsonParser parser, String source) throws IOException {
    JsonToken first = parser.nextToken();
    if (first != JsonToken.START_OBJECT) {
      String problem = first == null ? "it is empty" : "it is not a JSON object";
      throw new BadInputException(refusal(source, problem + "; give a file written by -json"));
    }
    JsonValue root = new JsonValue(source, "", new JsonTree(parser, source).content());
    if (parser.nextToken() != null) {
      int line = parser.currentTokenLocation().getLineNr();
      throw new BadInputException(
          refusal(source, "more text follows the model at line " + line + "; remove it"));
    }
    return root;
  }

  static String refusal(String source, String problem) {
    return "The model in " + source + " cannot be used: " + problem + ".";
  }

  static BadInputException tooLarge(String source) {
    return new BadInputException(
        refusal(
            source,
            "it is too large for the "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory that Java has; check that it is a model, or give Java a larger"
                + " heap with -Xmx"));
  }

  /** Returns the refusal that this value, followed by the given words, is the reason for. */
  BadInputException refuse(String problem) {
    return new BadInputException(refusal(source, place + " " + problem));
  }

  private BadInputException expected(String kind) {
    return refuse(content == null ? "is missing; it must be " + kind : "must be " + kind);
  }

  boolean present() {
    return content != null;
  }

  /** Returns a field of this object. Every field of an absent object is absent. */
  JsonValue get(String name) {
    String path = place.isEmpty() ? name : place + "." + name;
    if (content instanceof Map<?, ?> fields) {
      return new JsonValue(source, path, fields.get(name));
    }
    if (content != null) {
      throw expected("an object in braces");
    }
    return new JsonValue(source, path, null);
  }

  /** Returns the items of this array; an absent array has none. */
  List<JsonValue> items() {
    List<JsonValue> items = new ArrayList<>();
    if (content != null) {
      List<?> list = list("a list in square brackets");
      for (int i = 0; i < list.size(); i++) {
        items.add(item(list, i));
      }
    }
    return items;
  }

  private List<?> list(String kind) {
    if (content instanceof List<?> list) {
      return list;
    }
    throw expected(kind);
  }

  private JsonValue item(List<?> list, int index) {
    return new JsonValue(source, place + "[" + index + "]", list.get(index));
  }

  String text() {
    if (content instanceof String text) {
      return text;
    }
    throw expected("text in double quotes");
  }

  String textOr(String fallback) {
    return present() ? text() : fallback;
  }

  @Nullable String optionalText() {
    return present() ? text() : null;
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (JsonValue item : items()) {
      texts.add(item.text());
    }
    return List.copyOf(texts);
  }

  /** Returns this flag; an absent one is false. */
  boolean flag() {
    if (content != null && !(content instanceof Boolean)) {
      throw expected("true or false");
    }
    return content instanceof Boolean flag && flag;
  }

  double finite() {
    if (content instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw expected(
        content instanceof String ? "a finite number, without quotes" : "a finite number");
  }

  /** Returns this whole number; an absent one is 0. */
  long count() {
    double number = present() ? finite() : 0;
    if (number != Math.rint(number)) {
      throw expected("a whole number");
    }
    return (long) number;
  }

  int smallCount() {
    long count = count();
    if (count != (int) count) {
      throw refuse("is too large");
    }
    return (int) count;
  }

  /** Returns a figure that only describes a fit, and so may be infinite. An absent one is NaN. */
  double figure() {
    if (content instanceof String word && NOT_FINITE.contains(word)) {
      return Double.parseDouble(word);
    }
    return present() ? finite() : Double.NaN;
  }

  @Nullable Double optionalFigure() {
    return present() ? figure() : null;
  }

  /** Returns a list of numbers, which are finite if they are parameters and figures otherwise. */
  double[] vector(boolean parameters) {
    List<?> list = list("a list of numbers in square brackets");
    double[] vector = new double[list.size()];
    for (int i = 0; i < vector.length; i++) {
      if (list.get(i) instanceof Double number && Double.isFinite(number)) {
        vector[i] = number;
      } else {
        vector[i] = parameters ? item(list, i).finite() : item(list, i).figure();
      }
    }
    return vector;
  }

  double[] vector(boolean parameters, int length) {
    double[] vector = vector(parameters);
    requireLength(vector.length, length);
    return vector;
  }

  /** Returns a list of rows of any lengths; an absent one has no rows. */
  double[][] rows(boolean parameters) {
    List<JsonValue> items = items();
    double[][] rows = new double[items.size()][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = items.get(i).vector(parameters);
    }
    return rows;
  }

  double[][] matrix(boolean parameters, int height, int dimension) {
    List<?> list = list("a list of rows in square brackets");
    requireLength(list.size(), height);
    double[][] matrix = new double[height][];
    for (int i = 0; i < height; i++) {
      matrix[i] = item(list, i).vector(parameters, dimension);
    }
    return matrix;
  }

  void requireLength(int found, int wanted) {
    if (found != wanted) {
      throw refuse("has " + found + (found == 1 ? " entry" : " entries") + " but needs " + wanted);
    }
  }
}
