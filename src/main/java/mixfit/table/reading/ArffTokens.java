package mixfit.table.reading;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StreamTokenizer;
import java.util.ArrayList;
import java.util.List;

/** Splits ARFF into lines of tokens. The format's quotes and escapes are StreamTokenizer's. */
final class ArffTokens implements AutoCloseable {
  static final Token OPEN = new Token("{", false);
  static final Token CLOSE = new Token("}", false);
  static final Token MISSING = new Token("?", false);

  private final Source source;
  private final BufferedReader text;
  private final StreamTokenizer tokens;
  private final long skip;
  private long line;

  /** In quotes, a brace or a question mark is plain text. */
  record Token(String text, boolean quoted) {
    boolean isBrace() {
      return equals(OPEN) || equals(CLOSE);
    }
  }

  ArffTokens(Source source, String encoding, long skip) {
    this.source = source;
    this.skip = skip;
    try {
      text = TextFormat.below(source, encoding, skip);
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
    tokens = new StreamTokenizer(text);
    tokens.resetSyntax();
    tokens.eolIsSignificant(true);
    tokens.wordChars('!', 0xFF);
    tokens.whitespaceChars(0, ' ');
    tokens.whitespaceChars(',', ',');
    "'\"".chars().forEach(tokens::quoteChar);
    "{}".chars().forEach(tokens::ordinaryChar);
    tokens.commentChar('%');
  }

  /** Returns the next line that has tokens, or none at the end. */
  List<Token> next() {
    List<Token> found = new ArrayList<>();
    try {
      for (int type = tokens.nextToken();
          type != StreamTokenizer.TT_EOF && (type != StreamTokenizer.TT_EOL || found.isEmpty());
          type = tokens.nextToken()) {
        line = found.isEmpty() ? skip + tokens.lineno() : line;
        if (type == '{' || type == '}') {
          found.add(type == '{' ? OPEN : CLOSE);
        } else if (type != StreamTokenizer.TT_EOL) {
          found.add(new Token(tokens.sval, type != StreamTokenizer.TT_WORD));
        }
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
    return found;
  }

  /** Returns the number of the line that was returned last. */
  long line() {
    return line;
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }
}
