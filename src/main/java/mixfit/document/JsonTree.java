package mixfit.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON into maps, lists, texts, flags and doubles. It counts what they take, so that a file
 * which the heap cannot hold is refused before the collector begins to thrash.
 */
final class JsonTree {
  /** About what an object and the reference to it take. */
  private static final int OBJECT_BYTES = 64;

  /** Binding copies the tree, and checking a covariance matrix copies that again. */
  private static final int COPIES = 3;

  private final JsonParser parser;
  private final String source;
  private long room = Runtime.getRuntime().maxMemory() / COPIES;

  JsonTree(JsonParser parser, String source) {
    this.parser = parser;
    this.source = source;
  }

  /** Reads the value at which the parser stands. */
  @Nullable Object content() throws IOException {
    spend(OBJECT_BYTES);
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> fields = new HashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          spend(OBJECT_BYTES + name.length());
          parser.nextToken();
          fields.put(name, content());
        }
        yield fields;
      }
      case START_ARRAY -> items();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> {
        spend(parser.getTextLength());
        yield parser.getText();
      }
      default -> null;
    };
  }

  /** Nearly all of a large model is lists of numbers, which are kept unboxed. */
  private List<? extends @Nullable Object> items() throws IOException {
    DoubleStream.Builder leading = DoubleStream.builder();
    while (parser.nextToken().isNumeric()) {
      spend(Double.BYTES);
      leading.add(parser.getDoubleValue());
    }
    List<Double> numbers = new Numbers(leading.build().toArray());
    if (parser.currentToken() == JsonToken.END_ARRAY) {
      return numbers;
    }
    spend((long) OBJECT_BYTES * numbers.size());
    List<@Nullable Object> items = new ArrayList<>(numbers);
    do {
      items.add(content());
    } while (parser.nextToken() != JsonToken.END_ARRAY);
    return items;
  }

  private void spend(long bytes) {
    room -= bytes;
    if (room < 0) {
      throw JsonValue.tooLarge(source);
    }
  }

  private static final class Numbers extends AbstractList<Double> {
    private final double[] values;

    Numbers(double[] values) {
      this.values = values;
    }

    @Override
    public Double get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }
  }
}
