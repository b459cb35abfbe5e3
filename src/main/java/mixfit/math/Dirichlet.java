package mixfit.math;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** The posterior of probabilities under a symmetric Dirichlet prior. */
public final class Dirichlet {
  private final double prior;
  private final int categories;
  private final double[] shapes;
  private final double total;

  /** Forms Dir(prior + counts). Categories beyond the counts' length have the count 0. */
  public Dirichlet(double prior, int categories, double[] counts) {
    this.prior = prior;
    this.categories = categories;
    shapes = Arrays.stream(counts).map(count -> prior + Math.max(0, count)).toArray();
    total = Vectors.sum(shapes) + (categories - counts.length) * prior;
  }

  /** Returns the posterior means, scaled to sum to 1 over the counted categories. */
  public double[] mean() {
    return Vectors.normalised(shapes);
  }

  /** Returns E[ln p_k] = ψ(α_k) − ψ(Σ α). */
  public double[] expectedLogs() {
    double whole = Digamma.value(total);
    return Arrays.stream(shapes).map(shape -> Digamma.value(shape) - whole).toArray();
  }

  /** Returns the Kullback–Leibler divergence KL(posterior ‖ prior). */
  public double divergence() {
    double[] logs = expectedLogs();
    double divergence = LogGamma.value(total) - LogGamma.value(categories * prior);
    for (int k = 0; k < shapes.length; k++) {
      divergence +=
          LogGamma.value(prior) - LogGamma.value(shapes[k]) + (shapes[k] - prior) * logs[k];
    }
    return divergence;
  }
}
