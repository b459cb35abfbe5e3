package mixfit.document;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;

/** Lays records out as JSON for people to read: a vector, or a row of a table, takes one line. */
final class JsonLayout {

  private static final ClassValue<RecordComponent[]> FIELDS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  /** Other lists are written even when empty, as the first release wrote them. */
  private static final Set<String> OMITTED_IF_EMPTY = Set.of("setAside");

  private final StringBuilder out = new StringBuilder();

  private JsonLayout() {}

  static String of(Record root) {
    JsonLayout layout = new JsonLayout();
    layout.value(root, 0, false);
    return layout.out.append('\n').toString();
  }

  private void value(Object value, int depth, boolean oneLine) {
    if (value instanceof Record record) {
      boolean tableRow =
          record instanceof Candidate
              || record instanceof Merge
              || record instanceof TracePoint
              || record instanceof Sensitivity.Refit;
      object(fields(record), depth, oneLine || tableRow);
    } else if (value instanceof List<?> list) {
      array(
          list,
          depth,
          oneLine || list.isEmpty() || list.get(0) instanceof Integer || isWords(list));
    } else if (value instanceof double[][] matrix) {
      array(Arrays.asList(matrix), depth, oneLine || matrix.length < 2);
    } else if (value instanceof double[] vector) {
      out.append('[');
      for (int i = 0; i < vector.length; i++) {
        out.append(i == 0 ? "" : ", ");
        number(vector[i]);
      }
      out.append(']');
    } else if (value instanceof Double number) {
      number(number);
    } else if (value instanceof String text) {
      quote(text);
    } else {
      out.append(value);
    }
  }

  /** Names and options share a line; sentences do not. */
  private static boolean isWords(List<?> list) {
    for (Object item : list) {
      if (!(item instanceof String text) || text.endsWith(".")) {
        return false;
      }
    }
    return true;
  }

  private static Map<String, Object> fields(Record record) {
    if (record instanceof Component component) {
      return fields(component);
    }
    Map<String, Object> present = new LinkedHashMap<>();
    for (RecordComponent field : FIELDS.get(record.getClass())) {
      try {
        Object value = field.getAccessor().invoke(record);
        if (value instanceof Map<?, ?> sections) {
          sections.forEach((name, section) -> present.put(name.toString(), section));
        } else if (value != null
            && !(List.of().equals(value) && OMITTED_IF_EMPTY.contains(field.getName()))) {
          present.put(field.getName(), value);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The model's records must be public.", e);
      }
    }
    return present;
  }

  /** The factors' means are joined into one, and their other parameters follow by name. */
  private static Map<String, Object> fields(Component component) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("weight", component.weight());
    fields.put(ParameterType.MEAN, component.mean());
    for (FactorParameters factor : component.factors()) {
      for (Parameter parameter : factor.values()) {
        fields.putIfAbsent(
            parameter.type().name(),
            switch (parameter.type().shape()) {
              case SCALAR -> parameter.rows()[0][0];
              case PER_COLUMN -> parameter.rows()[0];
              case ROWS, SYMMETRIC, PER_LEVEL -> parameter.rows();
            });
      }
    }
    Component errors = component.standardErrors();
    if (errors != null) {
      fields.put("standardErrors", errors);
    }
    return fields;
  }

  private void object(Map<String, Object> fields, int depth, boolean oneLine) {
    out.append('{');
    boolean first = true;
    for (Map.Entry<String, Object> field : fields.entrySet()) {
      beginItem(first, depth + 1, oneLine);
      quote(field.getKey());
      out.append(": ");
      value(field.getValue(), depth + 1, oneLine);
      first = false;
    }
    end('}', depth, oneLine);
  }

  private void array(List<?> items, int depth, boolean oneLine) {
    out.append('[');
    for (int i = 0; i < items.size(); i++) {
      beginItem(i == 0, depth + 1, oneLine);
      value(items.get(i), depth + 1, oneLine);
    }
    end(']', depth, oneLine);
  }

  private void beginItem(boolean first, int depth, boolean oneLine) {
    if (!first) {
      out.append(oneLine ? ", " : ",");
    }
    if (!oneLine) {
      newLine(depth);
    }
  }

  private void end(char bracket, int depth, boolean oneLine) {
    if (!oneLine) {
      newLine(depth);
    }
    out.append(bracket);
  }

  private void newLine(int depth) {
    out.append('\n').append("  ".repeat(depth));
  }

  private void number(double number) {
    if (Double.isFinite(number)) {
      // Unlike Double.toString, this gives the same digits on every JDK.
      out.append(NumberOutput.toString(number, true));
    } else {
      quote(Double.toString(number));
    }
  }

  private void quote(String text) {
    out.append('"');
    JsonStringEncoder.getInstance().quoteAsString(text, out);
    out.append('"');
  }
}
