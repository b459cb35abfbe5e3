package mixfit.mixture;

import java.util.Arrays;
import mixfit.math.Vectors;

/** What an E-step returns: the expected sufficient statistics, and the observed log-likelihood. */
public final class SufficientStatistics {
  private final Mixture source;
  private final StatisticsLayout layout;
  private final double[] sums;

  /** Takes over the sums of an E-step at the source. */
  public SufficientStatistics(Mixture source, StatisticsLayout layout, double[] sums) {
    this.source = source;
    this.layout = layout;
    this.sums = sums;
  }

  /** Returns the mixture at which the E-step ran. */
  public Mixture source() {
    return source;
  }

  /** Returns G, which does not count the noise. */
  public int size() {
    return source.size();
  }

  /** Returns a factor's own statistics. */
  public FactorStatistics of(int factor) {
    return new FactorStatistics(this, factor);
  }

  /** Returns a copy of the sums that the weights gathered besides the counts. */
  public double[] ofMixing() {
    return Arrays.copyOfRange(sums, layout.mixingOffset(), layout.size());
  }

  /** Returns the source's observed log-likelihood, whatever the assignment rule. */
  public double logLikelihood() {
    return sums[StatisticsLayout.LOG_LIKELIHOOD];
  }

  /** Returns the sum of what the assignment rule returned. */
  public double assignmentTerm() {
    return sums[StatisticsLayout.ASSIGNMENT_TERM];
  }

  /** Returns n_g = Σ_i τ_ig; the noise is component G. */
  public double count(int component) {
    return sums[layout.offset(component)];
  }

  /** Returns every n_g, and then that of any noise. */
  public double[] counts() {
    double[] counts = new double[source.componentCount()];
    Arrays.setAll(counts, this::count);
    return counts;
  }

  public double total() {
    return Vectors.sum(counts());
  }

  /**
   * Returns {@code own * this + theirs * other}, component by component. The source and the totals
   * stay this one's.
   */
  public SufficientStatistics blend(double own, SufficientStatistics other, double theirs) {
    double[] blended = sums.clone();
    for (int g = 0; g < source.componentCount(); g++) {
      blended[layout.offset(g)] = own * count(g) + theirs * other.count(g);
    }
    for (int k = 0; k < layout.slices(); k++) {
      FactorStatistics slices = other.of(k);
      for (int g = 0; g < size(); g++) {
        double[] added = layout.form(k).recentred(slices, g, source.factor(k));
        for (int e = 0, at = layout.offset(g, k); e < added.length; e++, at++) {
          blended[at] = own * sums[at] + theirs * added[e];
        }
      }
    }
    double[] ofMixing = other.source.mixing().recentred(other.ofMixing(), source.mixing());
    for (int e = 0, at = layout.mixingOffset(); e < ofMixing.length; e++, at++) {
      blended[at] = own * sums[at] + theirs * ofMixing[e];
    }
    return new SufficientStatistics(source, layout, blended);
  }

  /** Returns the statistics of these components, in this order, and of the noise. */
  public SufficientStatistics select(int[] components) {
    Mixture chosen = source.select(components);
    StatisticsLayout chosenLayout = new StatisticsLayout(chosen, layout.forms());
    double[] chosenSums = Arrays.copyOf(sums, chosenLayout.size());
    for (int g = 0; g < components.length; g++) {
      System.arraycopy(
          sums, layout.offset(components[g]), chosenSums, chosenLayout.offset(g), layout.stride());
    }
    if (source.noise() != null) {
      chosenSums[chosenLayout.offset(components.length)] = count(size());
    }
    double[] ofMixing = source.mixing().selectStatistics(ofMixing(), source.andNoise(components));
    System.arraycopy(ofMixing, 0, chosenSums, chosenLayout.mixingOffset(), ofMixing.length);
    return new SufficientStatistics(chosen, chosenLayout, chosenSums);
  }

  /** Returns Σ_g |s_g|² / π_g for these statistics, or a difference of them, s_g free of units. */
  public double squaredLength() {
    double length = 0;
    for (int g = 0; g < size(); g++) {
      double own = count(g) * count(g);
      for (int k = 0; k < layout.slices(); k++) {
        own = layout.form(k).addSquares(own, of(k), g);
      }
      length += own / source.weights()[g];
    }
    return length;
  }

  StatisticsLayout layout() {
    return layout;
  }

  double[] sums() {
    return sums;
  }
}
