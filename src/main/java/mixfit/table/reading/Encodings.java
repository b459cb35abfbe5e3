package mixfit.table.reading;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the encoding of a text file, and decodes it. */
public final class Encodings {
  /** Stands for bytes that the encoding does not have. No text holds this noncharacter. */
  static final char UNDECODED = (char) 0xFFFF;

  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int MARK_BYTES = 512;

  /** The bytes kept on each side of one that is not ASCII. */
  private static final int CONTEXT = 4;

  /** Excel's CSV in Western Europe and the Americas: on Windows, on a Mac, and for MS-DOS. */
  private static final List<String> WESTERN = List.of("windows-1252", "x-MacRoman", "IBM850");

  /** What a wrong one of those makes of a word: a capital or a sign inside it, or no character. */
  private static final Pattern GARBLED =
      Pattern.compile(
          String.join(
              "|",
              "(?:(?<=\\p{Ll})|(?<=\\p{L})(?=.\\p{Ll}))[\\p{Lu}&&\\P{ASCII}]",
              "(?<=\\p{L})[^\\p{L}\\p{ASCII}\\h\\x{2019}\\x{2013}\\x{2014}\\xB4\\xB7](?=\\p{L})",
              "[\\x{FFFD}\\x{2500}-\\x{25FF}]"));

  private Encodings() {}

  /** Opens a file's text, without any byte-order mark, in the encoding that is given or found. */
  public static BufferedReader open(Source source, ReadSettings settings) throws IOException {
    return open(source, of(source, settings, Long.MAX_VALUE));
  }

  static BufferedReader open(Source source, Charset encoding) throws IOException {
    CharsetDecoder decoder =
        encoding
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODED));
    BufferedReader text = new BufferedReader(new InputStreamReader(source.open(), decoder));
    text.mark(1);
    if (text.read() != 0xFEFF) {
      text.reset();
    }
    return text;
  }

  /**
   * Returns the encoding: the given one, that of a byte-order mark, UTF-8 if most bytes allow it,
   * or else the likeliest older one.
   *
   * @param limit how many bytes may be searched for some that are not ASCII
   */
  static Charset of(Source source, ReadSettings settings, long limit) {
    Optional<Charset> known =
        settings
            .find(ReadOption.ENCODING)
            .map(Charset::forName)
            .or(() -> unicode(source.start(MARK_BYTES)));
    if (known.isPresent()) {
      return known.get();
    }
    byte[] sample = beyondAscii(source, limit);
    String text = new String(sample, StandardCharsets.UTF_8).replace("\uFEFF", "");
    long wrong = text.chars().filter(c -> c == 0xFFFD).count() - replacementCharacters(sample);
    long wide = text.chars().filter(c -> c > 0x7F).count();
    // By chance, up to half of a text in a two-byte encoding is well-formed UTF-8.
    return 4 * wrong <= wide ? StandardCharsets.UTF_8 : older(sample);
  }

  private static long replacementCharacters(byte[] sample) {
    String bytes = new String(sample, StandardCharsets.ISO_8859_1);
    return Pattern.compile("\\xEF\\xBF\\xBD").matcher(bytes).results().count();
  }

  private static Optional<Charset> unicode(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    if (hex.startsWith("efbbbf")) {
      return Optional.of(StandardCharsets.UTF_8);
    }
    // Unmarked UTF-16 has a zero in every second byte of its digits and separators.
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (4 * Math.abs(zeros[0] - zeros[1]) <= start.length) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  /** Returns the first bytes that are not ASCII, with their neighbours. */
  private static byte[] beyondAscii(Source source, long limit) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    byte[] buffer = new byte[SAMPLE_BYTES];
    try (InputStream in = source.open()) {
      int owed = 0;
      for (long read = 0; read < limit && sample.size() < SAMPLE_BYTES; read += buffer.length) {
        int count = in.readNBytes(buffer, 0, buffer.length);
        int copied = 0;
        for (int i = 0; i < count; i++) {
          owed = buffer[i] < 0 ? CONTEXT + 1 : owed;
          if (owed > 0) {
            int from = Math.max(copied, i - CONTEXT);
            sample.write(buffer, from, i + 1 - from);
            copied = i + 1;
            owed--;
          }
        }
        if (count < buffer.length) {
          break;
        }
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
    return sample.toByteArray();
  }

  /** In Latin script, accents stand alone among ASCII letters; other scripts come in runs. */
  private static Charset older(byte[] sample) {
    int high = 0;
    int inRuns = 0;
    for (int i = 0; i < sample.length; i++) {
      high += sample[i] < 0 ? 1 : 0;
      int near = 0;
      for (int k = Math.max(0, i - CONTEXT); k < i; k++) {
        near += sample[k] < 0 ? 1 : 0;
      }
      inRuns += sample[i] < 0 && near >= 2 ? 1 : 0;
    }
    if (3 * inRuns > high) {
      UniversalDetector detector = new UniversalDetector();
      detector.handleData(sample);
      detector.dataEnd();
      String name = detector.getDetectedCharset();
      if (name != null && !name.equals("UTF-8") && Charset.isSupported(name)) {
        return Charset.forName(name);
      }
    }
    return WESTERN.stream()
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .min(
            Comparator.comparingLong(
                it -> GARBLED.matcher(new String(sample, it)).results().count()))
        .orElseThrow();
  }
}
