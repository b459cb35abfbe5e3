package mixfit.table.reading;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's lines, one at a time. */
interface Lines extends AutoCloseable {
  /**
   * Returns the next line, blank ones included, or null at the end.
   *
   * @throws LineFault if the line cannot be split into cells
   */
  @Nullable Line next();

  /** Returns what was noticed in the lines so far that their cells do not show. */
  default List<ReadingNote> notes() {
    return List.of();
  }

  @Override
  void close();
}
