package weka.clusterers;

import weka.core.Instances;
import weka.core.converters.ConverterUtils.DataSource;

/** Weka's own battery for clusterers. */
public class GaussianMixtureTest extends AbstractClustererTest {
  public GaussianMixtureTest(String name) {
    super(name);
  }

  @Override
  public Clusterer getClusterer() {
    GaussianMixture clusterer = new GaussianMixture();
    clusterer.setMaxClusters(3);
    return clusterer;
  }

  /**
   * Weka compares with the clusterer's own earlier output; this compares with mclust's, in
   * reference/mclust-default-search.csv.
   */
  @Override
  public void testRegression() throws Exception {
    Instances faithful = DataSource.read("examples/data/faithful.arff");
    Clusterer clusterer = getClusterer();
    clusterer.buildClusterer(faithful);
    ClusterEvaluation evaluation = new ClusterEvaluation();
    evaluation.setClusterer(clusterer);
    evaluation.evaluateClusterer(faithful);
    assertEquals(3, evaluation.getNumClusters());
    double bic = -2 * 272 * evaluation.getLogLikelihood() + 11 * Math.log(272);
    assertEquals(2314.316, bic, 0.05);
  }
}
