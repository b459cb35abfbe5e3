package mixfit.mixture;

import mixfit.math.Vectors;

/** The coordinates of a whole mixture: components, then free weights, then level probabilities. */
final class MixtureParameterisation implements Parameterisation<Mixture> {
  private final Mixture base;
  private final MixtureModel model;
  private final Parameterisation<Factor> factor;
  private final SimplexParameterisation weights;
  private final SimplexParameterisation[][] levels;
  private final int size;

  MixtureParameterisation(MixtureModel model, Mixture base, SufficientStatistics statistics) {
    this.base = base;
    this.model = model;
    factor = model.factor().parameterisation(base.factor(), statistics);
    weights =
        new SimplexParameterisation(model.freeWeights(base, base.weights()), statistics.total());
    levels = new SimplexParameterisation[base.size()][base.categories().columns()];
    int count = factor.size() + weights.size();
    for (int g = 0; g < levels.length; g++) {
      for (int j = 0; j < levels[g].length; j++) {
        double total = Vectors.sum(model.levelCounts(statistics, g, j));
        levels[g][j] = new SimplexParameterisation(base.categories().probabilities(g, j), total);
        count += levels[g][j].size();
      }
    }
    size = count;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Mixture at(double[] step, int offset) {
    int at = offset + factor.size();
    double[] movedWeights = model.allWeights(base, weights.at(step, at));
    at += weights.size();
    double[][][] probabilities = new double[levels.length][base.categories().columns()][];
    for (int g = 0; g < levels.length; g++) {
      for (int j = 0; j < levels[g].length; j++) {
        probabilities[g][j] = levels[g][j].at(step, at);
        at += levels[g][j].size();
      }
    }
    return new Mixture(
        movedWeights, factor.at(step, offset), new Categories(probabilities), base.noise());
  }

  @Override
  public void gradient(Mixture point, SufficientStatistics statistics, double[] out, int offset) {
    factor.gradient(point.factor(), statistics, out, offset);
    int at = offset + factor.size();
    weights.gradient(
        model.freeWeights(point, point.weights()),
        model.freeWeights(point, statistics.counts()),
        out,
        at);
    at += weights.size();
    for (int g = 0; g < levels.length; g++) {
      for (int j = 0; j < levels[g].length; j++) {
        double[] counts = model.levelCounts(statistics, g, j);
        levels[g][j].gradient(point.categories().probabilities(g, j), counts, out, at);
        at += levels[g][j].size();
      }
    }
  }
}
