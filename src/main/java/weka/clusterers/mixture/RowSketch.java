package weka.clusterers.mixture;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import mixfit.settings.Settings;
import mixfit.table.Column;
import mixfit.table.Table;

/**
 * Recognises a refit on part of the same rows. Weka's percentage split and cross-validation make
 * such refits with the same options and no other sign, and they must not replace the files of the
 * full fit. This is a bottom-k sketch: it keeps the k smallest row hashes, whatever the number of
 * rows.
 */
public final class RowSketch {
  private static final int SKETCH_SIZE = 1024;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Each press of Start in the Explorer has a thread of its own, and so begins afresh. */
  private static final ThreadLocal<RowSketch> LAST_EXPORTED = new ThreadLocal<>();

  private final Settings settings;
  private final int rows;
  private final TreeSet<Long> smallest = new TreeSet<>();

  /** Sketches the rows of a fit. */
  public RowSketch(Table table, Settings settings) {
    this.settings = settings;
    this.rows = table.rows();
    double[] cells = new double[table.columns().size()];
    for (int row = 0; row < rows; row++) {
      table.read(row, cells);
      for (int j = 0; j < cells.length; j++) {
        // A subset numbers its strings anew.
        cells[j] = table.columns().get(j).kind() == Column.Kind.TEXT ? 0 : cells[j];
      }
      long hash = Arrays.hashCode(cells) * GOLDEN_RATIO;
      if (smallest.size() < SKETCH_SIZE || hash < smallest.last()) {
        smallest.add(hash);
        if (smallest.size() > SKETCH_SIZE) {
          smallest.pollLast();
        }
      }
    }
  }

  /** Returns whether this thread last exported a fit with these options to these rows and more. */
  public boolean isPartOfLastExport() {
    RowSketch whole = LAST_EXPORTED.get();
    if (whole == null || rows >= whole.rows || !settings.equals(whole.settings)) {
      return false;
    }
    long covered = whole.smallest.size() < SKETCH_SIZE ? Long.MAX_VALUE : whole.smallest.last();
    Set<Long> comparable = smallest.headSet(covered, true);
    return !comparable.isEmpty() && whole.smallest.containsAll(comparable);
  }

  /** Records that the fit to these rows has been written out. */
  public void markExported() {
    LAST_EXPORTED.set(this);
  }
}
