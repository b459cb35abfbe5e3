package mixfit.table.reading;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file's columns that have a name or a cell, in its order, as saved rows hand them back.
 *
 * @param names in which an unnamed index stays so, and so stays one
 * @param leftOut the names of those that are not in the table
 */
public record AllColumns(List<Field> fields, List<String> names, List<String> leftOut)
    implements Serializable {

  /** Adds the file's other columns to the table's. */
  public static AllColumns of(FileShape shape, Tally tally, List<Field> table) {
    Set<Integer> kept = table.stream().map(Field::source).collect(Collectors.toSet());
    List<String> labels = shape.layout().labels();
    List<Field> others =
        Typing.leftOut(
            shape,
            tally,
            IntStream.range(0, labels.size())
                .filter(j -> !kept.contains(j))
                .filter(j -> !labels.get(j).isEmpty() || !tally.columns().get(j).isEmpty())
                .boxed()
                .toList());
    List<Field> all =
        Stream.concat(table.stream(), others.stream())
            .sorted(Comparator.comparingInt(Field::source))
            .toList();
    List<String> names = new ArrayList<>(all.stream().map(Field::name).toList());
    if (!others.isEmpty()
        && others.get(0).equals(all.get(0))
        && !shape.layout().header().isEmpty()
        && labels.get(all.get(0).source()).isEmpty()) {
      names.set(0, "");
    }
    return new AllColumns(all, List.copyOf(names), others.stream().map(Field::name).toList());
  }

  /** Returns the cursor's row, as {@link CellText} writes cells. */
  public List<String> texts(RowCursor cursor) {
    return fields.stream().map(cursor::text).toList();
  }
}
