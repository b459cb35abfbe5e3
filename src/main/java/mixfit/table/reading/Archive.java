package mixfit.table.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import mixfit.warning.Words;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The zip archive that holds a workbook's parts. Their names ignore letter case. */
final class Archive implements AutoCloseable {
  private static final long MAX_UNPACKED_BYTES = 1L << 31;

  /** Sheets shrink by a factor of 10 to 30. Beyond {@link #FREE_BYTES}, far more is no table. */
  private static final int MAX_RATIO = 200;

  private static final long FREE_BYTES = 1L << 24;

  private final Source source;
  private final ZipFile zip;
  private final long size;
  private final Map<String, ZipArchiveEntry> parts = new LinkedHashMap<>();

  Archive(Source source) throws IOException {
    this.source = source;
    SeekableByteChannel bytes = channel(source);
    try {
      size = bytes.size();
      zip = ZipFile.builder().setSeekableByteChannel(bytes).get();
    } catch (IOException | RuntimeException failure) {
      bytes.close();
      throw failure;
    }
    Collections.list(zip.getEntries()).forEach(part -> parts.put(key(part.getName()), part));
  }

  private static SeekableByteChannel channel(Source source) throws IOException {
    if (source.file() != null && !source.isGzipped()) {
      return Files.newByteChannel(source.file());
    }
    try (InputStream in = source.open()) {
      return new SeekableInMemoryByteChannel(in.readAllBytes());
    }
  }

  /** Returns the one spelling of a part's name. */
  static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  boolean has(String part) {
    return parts.containsKey(part);
  }

  XmlPart xml(String part) throws IOException {
    ZipArchiveEntry entry = parts.get(part);
    if (entry == null) {
      throw new IOException("it lacks its part " + part);
    }
    return new XmlPart(zip.getInputStream(entry));
  }

  /**
   * Unpacks every part into nothing, since the sizes that an archive declares may be false.
   *
   * @param sought an ASCII word whose first letter does not come again in it
   * @return the parts that hold the word, in UTF-8 or UTF-16
   */
  Set<String> inspect(String sought) throws IOException {
    long limit = Math.min(MAX_UNPACKED_BYTES, FREE_BYTES + MAX_RATIO * size);
    long left = limit;
    byte[] word = sought.getBytes(StandardCharsets.US_ASCII);
    byte[] buffer = new byte[1 << 16];
    Set<String> holders = new HashSet<>();
    for (Map.Entry<String, ZipArchiveEntry> part : parts.entrySet()) {
      int matched = 0;
      try (InputStream in = zip.getInputStream(part.getValue())) {
        for (int count = 0; count >= 0 && left >= 0; count = in.read(buffer)) {
          left -= count;
          for (int i = 0; i < count && matched < word.length; i++) {
            if (buffer[i] != 0) {
              matched = buffer[i] == word[matched] ? matched + 1 : buffer[i] == word[0] ? 1 : 0;
            }
          }
        }
      }
      if (left < 0) {
        throw source.refusal(
            Words.format(
                "unpacks to more than %d MB, which is the limit for a workbook of its size: save"
                    + " the sheet as CSV",
                limit >> 20));
      }
      if (matched == word.length) {
        holders.add(part.getKey());
      }
    }
    return holders;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
