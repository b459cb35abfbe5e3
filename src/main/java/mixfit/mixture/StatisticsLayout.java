package mixfit.mixture;

import java.io.Serializable;
import java.util.List;

/**
 * Where each statistic lies in an E-step's one array of sums: two totals; for each component its
 * count and then a slice for each factor; the noise's count; last any other sums of the weights.
 */
public final class StatisticsLayout implements Serializable {
  /** The place of the observed log-likelihood. */
  public static final int LOG_LIKELIHOOD = 0;

  /** The place of the sum that the assignment rule returns. */
  static final int ASSIGNMENT_TERM = 1;

  private static final long serialVersionUID = 1L;
  private static final int TOTALS = 2;

  private final StatisticsForm[] forms;
  private final int[] sliceOffsets;
  private final int mixingOffset;
  private final int size;

  /** Lays out the sums of mixtures shaped like this one: a form for each factor, or none at all. */
  public StatisticsLayout(Mixture mixture, List<? extends StatisticsForm> forms) {
    this.forms = forms.toArray(StatisticsForm[]::new);
    sliceOffsets = new int[forms.size() + 1];
    sliceOffsets[0] = 1;
    for (int k = 0; k < forms.size(); k++) {
      sliceOffsets[k + 1] = sliceOffsets[k] + forms.get(k).size(mixture.factor(k));
    }
    mixingOffset = offset(mixture.size()) + mixture.componentCount() - mixture.size();
    size = mixingOffset + mixture.mixing().statisticsSize();
  }

  public int size() {
    return size;
  }

  /** Returns the place of a component's count, the noise's too. */
  public int offset(int component) {
    return TOTALS + component * stride();
  }

  /** Returns where a factor's slice of a component starts. */
  public int offset(int component, int factor) {
    return offset(component) + sliceOffsets[factor];
  }

  public StatisticsForm form(int factor) {
    return forms[factor];
  }

  int mixingOffset() {
    return mixingOffset;
  }

  List<StatisticsForm> forms() {
    return List.of(forms);
  }

  int slices() {
    return forms.length;
  }

  /** Returns the length of one component's sums. */
  int stride() {
    return sliceOffsets[forms.length];
  }
}
