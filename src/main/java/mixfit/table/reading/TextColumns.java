package mixfit.table.reading;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Columns of text that another program has cut into cells, read as a CSV file of them would be.
 * Every row is one: there are no titles, comments or totals.
 */
public final class TextColumns implements Serializable {
  private static final long serialVersionUID = 1L;

  private final FileShape shape;

  public TextColumns(List<String> names, ReadSettings settings) {
    shape =
        new FileShape(
            new TextFormat("UTF-8", new Dialect(",", '"', false)),
            new Layout(names, names, List.of(), names.size(), 0, List.of()),
            settings.within(names));
  }

  /**
   * Makes the first pass over some rows, in which an empty text is a missing cell.
   *
   * @param offset what to add to their numbers, which count from 1
   */
  public Tally tally(Iterator<List<String>> rows, long offset) {
    Lines lines =
        new Lines() {
          private long number;

          @Override
          public @Nullable Line next() {
            return rows.hasNext()
                ? new Line(++number, rows.next().stream().map(TextColumns::cell).toList())
                : null;
          }

          @Override
          public void close() {}
        };
    return Tally.of(lines, offset, shape.layout(), shape.settings());
  }

  /** Decides as {@link FileShape#plan} does, from the joined tallies of all the rows. */
  public FileShape.Plan plan(Tally tally, IntPredicate wanted, LongFunction<String> place) {
    return shape.plan(tally.end(), wanted, place);
  }

  /** Returns the number in a cell of a numeric field, or NaN. */
  public static double number(Field field, String text) {
    return field.number(cell(text));
  }

  /** Returns the level in a cell of any other field, or null if it is missing. */
  public static @Nullable String level(Field field, String text) {
    return field.level(cell(text));
  }

  private static Cell cell(String raw) {
    return Cell.of(
        raw, text -> CellText.isEscaped(text) ? Cell.of(text.substring(1)) : Cell.other(text));
  }
}
