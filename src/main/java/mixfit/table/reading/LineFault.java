package mixfit.table.reading;

import java.util.function.LongFunction;
import mixfit.settings.BadInputException;

/**
 * What is wrong with a line. It is not yet a refusal, since a task that reads a part of a file does
 * not know the line's number in the whole.
 */
final class LineFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;

  /** The complaint goes on from "Line 7 of a.csv". */
  LineFault(long line, String complaint) {
    super(complaint, null, false, false);
    this.line = line;
  }

  long line() {
    return line;
  }

  BadInputException refusal(LongFunction<String> place) {
    return new BadInputException("L" + place.apply(line).substring(1) + " " + getMessage() + ".");
  }
}
