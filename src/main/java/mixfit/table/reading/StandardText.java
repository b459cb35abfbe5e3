package mixfit.table.reading;

import java.io.IOException;
import java.io.Reader;

/**
 * Rewrites what the CSV parser does not take: a run of blanks becomes one separator, and a quote
 * after a backslash is doubled. Lines keep their numbers.
 */
final class StandardText extends Reader {
  private static final int NOTHING = -2;

  private final Reader in;
  private final Dialect dialect;
  private final boolean blanks;
  private int held = NOTHING;
  private boolean quoted;
  private boolean mayOpen = true;
  private boolean lineStart = true;

  StandardText(Reader in, Dialect dialect) {
    this.in = in;
    this.dialect = dialect;
    this.blanks = dialect.separator().equals(Dialect.BLANKS);
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int c = next();
      if (c < 0) {
        return count == 0 ? -1 : count;
      }
      buffer[offset + count] = (char) c;
    }
    return length;
  }

  private int next() throws IOException {
    int c = held == NOTHING ? in.read() : held;
    held = NOTHING;
    if (quoted && c == '\\' && dialect.backslashes()) {
      return unescaped(in.read());
    }
    if (!quoted && blanks && (c == ' ' || c == '\t')) {
      while (c == ' ' || c == '\t') {
        c = in.read();
      }
      if (!lineStart && c >= 0 && c != '\n' && c != '\r') {
        held = c;
        c = ' ';
      }
    }
    if (c == dialect.quote() && (quoted || mayOpen)) {
      // A doubled quote closes the cell and opens it again.
      quoted = !quoted;
      mayOpen = true;
    } else if (!quoted) {
      mayOpen =
          c == '\n' || c == '\r' || dialect.separator().indexOf(c) >= 0 || (mayOpen && c == ' ');
    }
    lineStart = !quoted && (c == '\n' || c == '\r');
    return c;
  }

  private int unescaped(int c) {
    if (c == dialect.quote()) {
      // The first of two quotes, as if it had closed the cell.
      held = c;
      quoted = false;
      mayOpen = true;
      return c;
    }
    if (c == '\\' || c == '%' || c == '"' || c == '\'') {
      return c;
    }
    held = c;
    return '\\';
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
