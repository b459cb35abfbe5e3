package mixfit.algorithm.stochastic;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.data.KeyedRandom;
import mixfit.math.Binomial;
import mixfit.math.Vectors;
import mixfit.mixture.AssignmentRule;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The S-step: replaces a row's responsibilities τ by (1 − strength) τ + strength z̄, where z̄ is
 * the mean of random label vectors. Draws are keyed by the seed, the iteration and the row's
 * number. A row of weight 2.5 draws for two whole rows and for a half one.
 *
 * @param repeats the number of labellings that are averaged
 * @param temperature labels are drawn in proportion to τ^(1 / temperature)
 * @param strength from 0, which is EM, to 1
 */
record LabelDraw(long seed, int iteration, int repeats, double temperature, double strength)
    implements AssignmentRule {

  /** Returns SEM's rule: one label for each row. */
  static LabelDraw once(long seed, int iteration) {
    return new LabelDraw(seed, iteration, 1, 1, 1);
  }

  @Override
  public double assign(Block block, double[][] responsibilities, int componentCount) {
    double[] odds = new double[componentCount];
    double[] drawn = new double[componentCount];
    for (int i = 0; i < block.rows(); i++) {
      for (int g = 0; g < componentCount; g++) {
        odds[g] = responsibilities[g][i];
      }
      if (temperature != 1) {
        temper(odds);
      }
      UniformRandomProvider random = KeyedRandom.stream(seed, iteration, block.id(i));
      double weight = block.weight(i);
      double whole = Math.floor(weight);
      double portion = strength / (weight * repeats);
      Arrays.fill(drawn, 0);
      addCounts(random, odds, whole * repeats, portion, drawn);
      addCounts(random, odds, weight > whole ? repeats : 0, (weight - whole) * portion, drawn);
      for (int g = 0; g < componentCount; g++) {
        responsibilities[g][i] = (1 - strength) * responsibilities[g][i] + drawn[g];
      }
    }
    return 0;
  }

  private void temper(double[] odds) {
    double largest = 0;
    for (double odd : odds) {
      largest = Math.max(largest, odd);
    }
    for (int g = 0; g < odds.length; g++) {
      odds[g] = odds[g] == largest ? 1 : Math.pow(odds[g] / largest, 1 / temperature);
    }
  }

  /** Adds multinomial counts, each trial worth {@code portion}. */
  private static void addCounts(
      UniformRandomProvider random, double[] odds, double trials, double portion, double[] drawn) {
    if (trials == 0) {
      return;
    }
    int last = odds.length - 1;
    while (last > 0 && odds[last] == 0) {
      last--;
    }
    double rest = Vectors.sum(odds);
    if (trials == 1) {
      drawn[label(odds, last, rest * random.nextDouble())] += portion;
      return;
    }
    double left = trials;
    for (int g = 0; g < last && left > 0; g++) {
      double count = Binomial.draw(random, left, odds[g] < rest ? odds[g] / rest : 1);
      drawn[g] += count * portion;
      left -= count;
      rest -= odds[g];
    }
    drawn[last] += left * portion;
  }

  private static int label(double[] odds, int last, double threshold) {
    double sum = 0;
    for (int g = 0; g < last; g++) {
      sum += odds[g];
      if (threshold < sum) {
        return g;
      }
    }
    return last;
  }
}
