package mixfit.table.reading;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;

/** Separated text. The encoding is kept by name, since a Charset cannot be sent to a task. */
record TextFormat(String encoding, Dialect dialect) implements Format {

  @Override
  public Lines open(Source source, long skip, ReadSettings settings) {
    try {
      return new TextLines(source, below(source, encoding, skip), dialect, skip, settings);
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  /** Opens the text below some lines, which may be of any length and hold any quotes. */
  static BufferedReader below(Source source, String encoding, long skip) throws IOException {
    BufferedReader text = Encodings.open(source, Charset.forName(encoding));
    for (long line = 0; line < skip; ) {
      int c = text.read();
      if (c == '\r') {
        text.mark(1);
        if (text.read() != '\n') {
          text.reset();
        }
      }
      line = c < 0 ? skip : c == '\r' || c == '\n' ? line + 1 : line;
    }
    return text;
  }
}
