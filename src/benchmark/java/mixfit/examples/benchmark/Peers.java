package mixfit.examples.benchmark;

import elki.clustering.em.EM;
import elki.clustering.em.models.DiagonalGaussianModel;
import elki.clustering.em.models.EMClusterModel;
import elki.clustering.em.models.MultivariateGaussianModel;
import elki.data.NumberVector;
import elki.data.model.EMModel;
import elki.data.type.TypeUtil;
import elki.database.StaticArrayDatabase;
import elki.database.datastore.DataStoreFactory;
import elki.database.datastore.DataStoreUtil;
import elki.database.datastore.WritableDataStore;
import elki.database.relation.Relation;
import elki.datasource.ArrayAdapterDatabaseConnection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.examples.benchmark.Fitter.Outcome;
import smile.math.matrix.Matrix;
import smile.stat.distribution.MultivariateExponentialFamilyMixture;
import smile.stat.distribution.MultivariateGaussianDistribution;
import smile.stat.distribution.MultivariateMixture.Component;
import weka.core.Instances;

/** The other Java programs. */
final class Peers {
  private Peers() {}

  /** Calls the two steps of ELKI's EM in turn, since its own loop does not return their count. */
  static Fitter elki(Sample sample, boolean full) {
    var database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(sample.rows()));
    database.initialize();
    Relation<NumberVector> rows = database.getRelation(TypeUtil.NUMBER_VECTOR_FIELD);
    double weight = 1.0 / sample.groups();
    return iterations -> {
      List<EMClusterModel<NumberVector, EMModel>> models = new ArrayList<>();
      for (double[] mean : sample.startMeans()) {
        models.add(
            full
                ? new MultivariateGaussianModel(weight, mean.clone())
                : new DiagonalGaussianModel(weight, mean.clone()));
      }
      WritableDataStore<double[]> shares =
          DataStoreUtil.makeStorage(
              rows.getDBIDs(),
              DataStoreFactory.HINT_HOT | DataStoreFactory.HINT_SORTED,
              double[].class);
      double perRow = EM.assignProbabilitiesToInstances(rows, models, shares, null);
      for (int done = 0; done < iterations; done++) {
        EM.recomputeCovarianceMatrices(rows, shares, models, 0);
        perRow = EM.assignProbabilitiesToInstances(rows, models, shares, null);
      }
      return new Outcome(Double.NaN, perRow * rows.size());
    };
  }

  static Fitter smile(Sample sample, boolean full) {
    return iterations -> {
      Component[] start =
          Arrays.stream(sample.startMeans())
              .map(
                  mean ->
                      full
                          ? new MultivariateGaussianDistribution(mean, Matrix.eye(mean.length))
                          : new MultivariateGaussianDistribution(mean, 1.0))
              .map(gaussian -> new Component(1.0 / sample.groups(), gaussian))
              .toArray(Component[]::new);
      var fit =
          MultivariateExponentialFamilyMixture.fit(
              sample.rows(), start, 0, iterations, Double.NEGATIVE_INFINITY);
      return new Outcome(Double.NaN, fit.L);
    };
  }

  /** Weka's EM has diagonal covariances only, and always starts from k-means. */
  static Fitter weka(Sample sample, int threads) {
    Instances table = sample.toInstances();
    return iterations -> {
      CountingEm em = new CountingEm();
      em.setNumClusters(sample.groups());
      em.setNumExecutionSlots(threads);
      em.setNumKMeansRuns(1);
      em.setMaxIterations(iterations);
      em.setMinLogLikelihoodImprovementIterating(Double.NEGATIVE_INFINITY);
      em.buildClusterer(table);
      return new Outcome(em.iterations(), Double.NaN);
    };
  }

  private static final class CountingEm extends weka.clusterers.EM {
    private static final long serialVersionUID = 1;

    int iterations() {
      return m_iterationsPerformed;
    }
  }
}
