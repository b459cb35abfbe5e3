package mixfit.mixture;

import java.io.Serializable;

/**
 * Where each statistic lies in a pass's sums: two totals, then for each cluster its moments and its
 * level counts, then the noise's count.
 */
public final class StatisticsLayout implements Serializable {
  /** The place of the observed log-likelihood. */
  public static final int LOG_LIKELIHOOD = 0;

  /** The place of the sum that the sharing rule returns. */
  static final int ASSIGNMENT_TERM = 1;

  private static final long serialVersionUID = 1L;
  private static final int TOTALS = 2;

  private final Moments moments;
  private final int components;
  private final int componentCount;
  private final int[] levelOffsets;

  /** Lays out the sums of mixtures shaped like this one. */
  public StatisticsLayout(Mixture mixture, Moments moments) {
    this.moments = moments;
    components = mixture.size();
    componentCount = mixture.componentCount();
    int[] levelCounts = mixture.categories().levelCounts();
    levelOffsets = new int[levelCounts.length + 1];
    levelOffsets[0] = moments.size(mixture.factor().dimension());
    for (int j = 0; j < levelCounts.length; j++) {
      levelOffsets[j + 1] = levelOffsets[j] + levelCounts[j];
    }
  }

  public Moments moments() {
    return moments;
  }

  public int size() {
    return offset(components) + componentCount - components;
  }

  /** Returns where a part's sums start; the first is its count. */
  public int offset(int component) {
    return TOTALS + component * stride();
  }

  /** Returns the length of one cluster's sums. */
  int stride() {
    return levelOffsets[levelOffsets.length - 1];
  }

  /** Returns where a nominal column's counts start within a cluster's sums. */
  int levelOffset(int column) {
    return levelOffsets[column];
  }
}
