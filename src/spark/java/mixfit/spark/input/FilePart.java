package mixfit.spark.input;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import mixfit.table.reading.Source;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.io.compress.SplittableCompressionCodec;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.LineRecordReader;

/**
 * The lines of a file that begin in a range of its bytes.
 *
 * @param length {@link #WHOLE} for all of the file
 */
record FilePart(String address, long start, long length) implements Serializable {
  static final long WHOLE = -1;

  static FilePart whole(String address) {
    return new FilePart(address, 0, WHOLE);
  }

  Path path() {
    return new Path(URI.create(address));
  }

  /** Returns the file's name in messages. */
  String name() {
    return path().toString().replaceFirst("^file:", "");
  }

  /** Tells whether a task can begin to read in the middle of the file. */
  boolean isSplittable(Configuration hadoop) {
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(path());
    return !isZstd()
        && (codec == null
            ? !new Source(name(), () -> stored(hadoop), null).isGzipped()
            : codec instanceof SplittableCompressionCodec);
  }

  Source source(Configuration hadoop) {
    return new Source(name(), () -> length == WHOLE ? unpacked(hadoop) : lines(hadoop), null);
  }

  /** Hadoop's own codec for zstd needs a native library, which Spark does not bring. */
  private boolean isZstd() {
    return address.matches("(?i).*\\.zstd?");
  }

  private InputStream stored(Configuration hadoop) throws IOException {
    return path().getFileSystem(hadoop).open(path());
  }

  private InputStream unpacked(Configuration hadoop) throws IOException {
    if (isZstd()) {
      return new ZstdInputStream(stored(hadoop));
    }
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(path());
    return codec == null ? stored(hadoop) : codec.createInputStream(stored(hadoop));
  }

  private InputStream lines(Configuration hadoop) throws IOException {
    return new LineBytes(
        new LineRecordReader(hadoop, new FileSplit(path(), start, length, new String[0])));
  }

  /** Hadoop's lines as bytes again, each with a line feed. */
  private static final class LineBytes extends InputStream {
    private static final byte[] LINE_FEED = {'\n'};

    private final LineRecordReader lines;
    private final LongWritable place = new LongWritable();
    private final Text line = new Text();
    private int at;
    private boolean ended;

    LineBytes(LineRecordReader lines) {
      this.lines = lines;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (!ended && at == line.getLength()) {
        ended = !lines.next(place, line);
        line.append(LINE_FEED, 0, 1);
        at = 0;
      }
      if (ended) {
        return -1;
      }
      int count = Math.min(length, line.getLength() - at);
      System.arraycopy(line.getBytes(), at, buffer, offset, count);
      at += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}
