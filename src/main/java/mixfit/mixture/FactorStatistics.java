package mixfit.mixture;

import java.util.Arrays;

/** One factor's view of the sufficient statistics: its own slices, and the components' counts. */
public final class FactorStatistics {
  private final SufficientStatistics all;
  private final int factor;
  private final Factor source;
  private final StatisticsForm form;

  FactorStatistics(SufficientStatistics all, int factor) {
    this(all, factor, all.source().factor(factor), all.layout().form(factor));
  }

  private FactorStatistics(
      SufficientStatistics all, int factor, Factor source, StatisticsForm form) {
    this.all = all;
    this.factor = factor;
    this.source = source;
    this.form = form;
  }

  /** Returns the view of a factor within this one, whose entries come first in each slice. */
  public FactorStatistics within(Factor inner, StatisticsForm innerForm) {
    return new FactorStatistics(all, factor, inner, innerForm);
  }

  /** Returns the factor at which the E-step ran. */
  public Factor source() {
    return source;
  }

  public StatisticsForm form() {
    return form;
  }

  /** Returns G. */
  public int size() {
    return all.size();
  }

  /** Returns n_g = Σ_i τ_ig. */
  public double count(int component) {
    return all.count(component);
  }

  /** Returns every n_g, and then that of any noise. */
  public double[] counts() {
    return all.counts();
  }

  /** Returns the sum of {@link #counts}. */
  public double total() {
    return all.total();
  }

  /** Returns an entry of a component's slice. */
  public double get(int component, int entry) {
    return all.sums()[all.layout().offset(component, factor) + entry];
  }

  /** Returns a copy of a component's slice. */
  public double[] slice(int component) {
    return slice(component, 0, form().size(source()));
  }

  /** Returns a copy of a part of it. */
  public double[] slice(int component, int from, int length) {
    int start = all.layout().offset(component, factor) + from;
    return Arrays.copyOfRange(all.sums(), start, start + length);
  }
}
