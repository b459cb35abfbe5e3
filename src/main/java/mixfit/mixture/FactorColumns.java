package mixfit.mixture;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.ColumnGroup;

/**
 * The columns of a mixture's factors.
 *
 * @param drawOrder the factors, each after those on whose columns it is conditional
 */
@SuppressWarnings("ArrayRecordComponent")
record FactorColumns(ColumnGroup[] groups, int[] drawOrder) implements Serializable {
  /** Throws if the factors are conditional on each other in a circle, which gives no density. */
  static FactorColumns of(List<ColumnGroup> groups) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, groups.size()).boxed().toList());
    int[] order = new int[groups.size()];
    for (int at = 0; at < order.length; at++) {
      Integer next =
          left.stream()
              .filter(k -> left.stream().noneMatch(l -> groups.get(k).dependsOn(groups.get(l))))
              .findFirst()
              .orElseThrow(
                  () -> new IllegalArgumentException("A circle of conditions among " + left));
      left.remove(next);
      order[at] = next;
    }
    return new FactorColumns(groups.toArray(ColumnGroup[]::new), order);
  }

  /** Returns the number of numeric columns that they model. */
  int dimension() {
    int dimension = 0;
    for (ColumnGroup group : groups) {
      dimension += group.numeric().length;
    }
    return dimension;
  }

  /** Returns the factor that models a numeric column. */
  int ofNumeric(int column) {
    int k = 0;
    while (groups[k].indexOf(column) < 0) {
      k++;
    }
    return k;
  }

  /** Returns the factor that models a nominal column. */
  int ofNominal(int column) {
    int k = 0;
    while (groups[k].indexOfNominal(column) < 0) {
      k++;
    }
    return k;
  }
}
