package mixfit.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.math.Vectors;

/**
 * Weights ∝ π_g exp(b_g z) for the numeric column z. The sums are Σ w, Σ wz and Σ wz², and then
 * each entry's score, Σ w (τ − π(z)) (1, z).
 */
@SuppressWarnings("ArrayRecordComponent")
record LogitWeights(int column, double[] weights, double[] slopes) implements Mixing {
  private static final int TOTALS = 3;

  private LogitWeights moved(double[] intercepts, double[] change) {
    double[] next = new double[weights.length];
    Arrays.setAll(next, g -> weights[g] * Math.exp(intercepts[g]));
    Vectors.addScaled(change, 1, slopes);
    return new LogitWeights(column, Vectors.normalised(next), change);
  }

  private double[] logsAt(double z) {
    double[] logs = logWeights();
    Vectors.addScaled(logs, z, slopes);
    double total = Vectors.logSumExp(logs);
    return Arrays.stream(logs).map(log -> log - total).toArray();
  }

  @Override
  public double[] logWeights() {
    return Arrays.stream(weights).map(Math::log).toArray();
  }

  @Override
  public double[] logWeights(double[] numbers, int[] levels) {
    return logsAt(numbers[column]);
  }

  @Override
  public Mixing withWeights(double[] other) {
    return new LogitWeights(column, other, slopes);
  }

  @Override
  public Mixing select(int[] entries) {
    return new LogitWeights(
        column,
        IntStream.of(entries).mapToDouble(g -> weights[g]).toArray(),
        IntStream.of(entries).mapToDouble(g -> slopes[g]).toArray());
  }

  @Override
  public int statisticsSize() {
    return TOTALS + 2 * weights.length;
  }

  /** Returns the sums that lead from the centre to where this one's would lead. */
  @Override
  public double[] recentred(double[] sums, Mixing centre) {
    double[] moved = sums.clone();
    for (int g = 0; g < weights.length; g++) {
      double intercept = Math.log(weights[g] / centre.weights()[g]);
      double slope = slopes[g] - ((LogitWeights) centre).slopes[g];
      moved[TOTALS + 2 * g] += (sums[0] * intercept + sums[1] * slope) / 2;
      moved[TOTALS + 2 * g + 1] += (sums[1] * intercept + sums[2] * slope) / 2;
    }
    return moved;
  }

  @Override
  public double[] selectStatistics(double[] sums, int[] entries) {
    double[] chosen = Arrays.copyOf(sums, TOTALS + 2 * entries.length);
    for (int g = 0; g < entries.length; g++) {
      System.arraycopy(sums, TOTALS + 2 * entries[g], chosen, TOTALS + 2 * g, 2);
    }
    return chosen;
  }

  @Override
  public OnBlock on(Block block) {
    double[] z = block.numbers()[column];
    double[][] logs = new double[block.rows()][];
    Arrays.setAll(logs, i -> logsAt(z[i]));
    return new OnBlock() {
      @Override
      public void addLogRatios(int component, double[] out) {
        for (int i = 0; i < logs.length; i++) {
          out[i] += logs[i][component] - Math.log(weights[component]);
        }
      }

      @Override
      public void addStatistics(double[][] responsibilities, double[] sums, int offset) {
        for (int i = 0; i < logs.length; i++) {
          double weight = block.weight(i);
          sums[offset] += weight;
          sums[offset + 1] += weight * z[i];
          sums[offset + 2] += weight * z[i] * z[i];
          for (int g = 0; g < weights.length; g++) {
            double residual = responsibilities[g][i] - weight * Math.exp(logs[i][g]);
            sums[offset + TOTALS + 2 * g] += residual;
            sums[offset + TOTALS + 2 * g + 1] += residual * z[i];
          }
        }
      }
    };
  }

  /** The M-step is Newton's with Z′WZ / 2, which bounds the curvature, so it never falls. */
  record Estimator(int column) implements MixingModel {
    @Override
    public Mixing adopt(Mixing start) {
      return start instanceof LogitWeights
          ? start
          : new LogitWeights(column, start.weights(), new double[start.weights().length]);
    }

    @Override
    public Mixing mStep(SufficientStatistics statistics) {
      LogitWeights source = (LogitWeights) statistics.source().mixing();
      double[] sums = statistics.ofMixing();
      double scale = 2 / (sums[0] * sums[2] - sums[1] * sums[1]);
      double[] intercepts = new double[source.weights.length];
      double[] slopes = new double[intercepts.length];
      for (int g = 0, at = TOTALS; g < slopes.length; g++, at += 2) {
        intercepts[g] = scale * (sums[2] * sums[at] - sums[1] * sums[at + 1]);
        slopes[g] = scale * (sums[0] * sums[at + 1] - sums[1] * sums[at]);
      }
      return source.moved(intercepts, slopes);
    }

    @Override
    public long parameters(int components) {
      return 2L * (components - 1);
    }

    @Override
    public boolean isFree() {
      return false;
    }

    /** The first entry is the reference. */
    @Override
    public Parameterisation<Mixing, SufficientStatistics> parameterisation(
        Mixture base, SufficientStatistics statistics) {
      double unit = 2 / Math.sqrt(statistics.total());
      int entries = base.componentCount();
      return new Parameterisation<>() {
        @Override
        public int size() {
          return 2 * (entries - 1);
        }

        @Override
        public Mixing at(double[] step, int offset) {
          double[] intercepts = new double[entries];
          double[] slopes = new double[entries];
          for (int g = 1; g < entries; g++) {
            intercepts[g] = unit * step[offset + 2 * g - 2];
            slopes[g] = unit * step[offset + 2 * g - 1];
          }
          return ((LogitWeights) base.mixing()).moved(intercepts, slopes);
        }

        @Override
        public void gradient(Mixing point, SufficientStatistics there, double[] out, int offset) {
          double[] sums = there.ofMixing();
          for (int e = 0; e < size(); e++) {
            out[offset + e] = unit * sums[TOTALS + 2 + e];
          }
        }
      };
    }
  }
}
