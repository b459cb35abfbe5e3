package mixfit.family;

/** The coordinates of a whole mixture: components, then free weights, then level probabilities. */
final class MixtureChart implements Chart<Mixture> {
  private final Mixture base;
  private final MixtureModel model;
  private final Chart<Components> components;
  private final SimplexChart weights;
  private final SimplexChart[][] levels;
  private final int size;

  MixtureChart(MixtureModel model, Mixture base, Statistics statistics) {
    this.base = base;
    this.model = model;
    components = model.components().chart(base.components(), statistics);
    weights = new SimplexChart(model.freeWeights(base, base.weights()), statistics.total());
    levels = new SimplexChart[base.clusters()][base.categories().columns()];
    int count = components.size() + weights.size();
    for (int g = 0; g < levels.length; g++) {
      for (int j = 0; j < levels[g].length; j++) {
        double total = Vectors.sum(model.levelCounts(statistics, g, j));
        levels[g][j] = new SimplexChart(base.categories().probabilities(g, j), total);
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
    int at = offset + components.size();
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
        movedWeights, components.at(step, offset), new Categories(probabilities), base.noise());
  }

  @Override
  public void gradient(Mixture point, Statistics statistics, double[] out, int offset) {
    components.gradient(point.components(), statistics, out, offset);
    int at = offset + components.size();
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
