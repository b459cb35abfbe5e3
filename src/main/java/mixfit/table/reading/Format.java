package mixfit.table.reading;

import java.io.Serializable;

/** How a file's bytes become lines of cells. */
interface Format extends Serializable {
  /**
   * Opens the lines.
   *
   * @param skip the lines to pass over unread
   */
  Lines open(Source source, long skip, ReadSettings settings);
}
