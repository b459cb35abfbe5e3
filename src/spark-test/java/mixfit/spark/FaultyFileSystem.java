package mixfit.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * Local files under the scheme {@code far}. As in HDFS, nothing is renamed onto a file. A folder
 * called {@code full} has room for a hundred bytes in each file.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  private static final int ROOM = 100;

  /** Returns the address of a local path. */
  static String address(java.nio.file.Path path) {
    Configuration hadoop = Fixtures.spark().sparkContext().hadoopConfiguration();
    hadoop.set("fs.far.impl", FaultyFileSystem.class.getName());
    return "far:" + path;
  }

  @Override
  public URI getUri() {
    return URI.create("far:///");
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !exists(to) && super.rename(from, to);
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    FSDataOutputStream file = super.create(path, overwrite, buffer, copies, block, progress);
    if (!path.getParent().getName().equals("full")) {
      return file;
    }
    OutputStream limited =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            if (file.getPos() == ROOM) {
              throw new IOException("No space left");
            }
            file.write(b);
          }

          @Override
          public void close() throws IOException {
            file.close();
          }
        };
    return new FSDataOutputStream(limited, null);
  }
}
