package mixfit.registration.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.mixture.Mixture;
import mixfit.mixture.NoiseComponent;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Finds the Gaussians of a mixture that matter to a row, without visiting the rest. The means are
 * indexed in the metric of the average covariance, and each node of the tree bounds its Gaussians'
 * ln(π f(x)) from above. Threads may share it.
 */
public final class NearbyCentres {
  /** A component whose ln(π f(x)) lies this far below the row's largest is left out: 1 in 8e13. */
  private static final double NEGLIGIBLE = 32;

  private static final int[] NO_LEVELS = {};

  private final Mixture mixture;
  private final int[] observed;
  private final GaussianFactor gaussians;
  private final boolean shared;
  private final AffineMap whitening;
  private final PointTree tree;

  /** ln(π f(μ)) for each place in the tree, and its maximum over each node. */
  private final double[] peaks;

  private final double[] nodePeaks;

  /**
   * The rate c in ln(π f(x)) ≤ peak − c ‖x − μ‖² for each place, and its minimum over each node.
   */
  private final double[] decays;

  private final double[] nodeDecays;

  /** Indexes a Gaussian mixture with no nominal column, for rows that lack the given columns. */
  public NearbyCentres(Mixture mixture, int... missing) {
    this.mixture = mixture;
    GaussianFactor whole = (GaussianFactor) mixture.factor(0);
    observed =
        IntStream.range(0, whole.dimension())
            .filter(j -> Arrays.binarySearch(missing, j) < 0)
            .toArray();
    gaussians = missing.length == 0 ? whole : marginal(whole);
    int size = gaussians.size();
    shared = isShared(gaussians);
    CovarianceMatrix metric =
        shared ? gaussians.covariance(0) : gaussians.averageCovariance(mixture.weights());
    whitening = AffineMap.whitening(metric, observed.length);
    double[][] means = new double[size][];
    Arrays.setAll(means, a -> whitening.apply(gaussians.mean(a)));
    tree = new PointTree(means);
    peaks = new double[size];
    decays = new double[size];
    for (int place = 0; place < size; place++) {
      int a = tree.pointAt(place);
      peaks[place] = mixture.logWeights()[a] + gaussians.logPeak(a);
      decays[place] = shared ? 0.5 : 0.5 / stretch(gaussians.covariance(a));
    }
    nodePeaks = new double[tree.nodes()];
    nodeDecays = new double[tree.nodes()];
    bound(1, 0, size);
  }

  private static boolean isShared(GaussianFactor gaussians) {
    for (int a = 1; a < gaussians.size(); a++) {
      if (!Arrays.equals(gaussians.covariance(a).entries(), gaussians.covariance(0).entries())) {
        return false;
      }
    }
    return true;
  }

  private GaussianFactor marginal(GaussianFactor whole) {
    int dimension = observed.length;
    double[][] means = new double[whole.size()][];
    CovarianceMatrix[] covariances = new CovarianceMatrix[whole.size()];
    for (int a = 0; a < means.length; a++) {
      means[a] = observedOf(whole.mean(a));
      CovarianceMatrix covariance = whole.covariance(a);
      if (a > 0 && covariance == whole.covariance(a - 1)) {
        covariances[a] = covariances[a - 1];
      } else {
        double[] entries = new double[dimension * dimension];
        Arrays.setAll(
            entries, k -> covariance.get(observed[k / dimension], observed[k % dimension]));
        covariances[a] = CovarianceMatrix.full(entries, dimension);
      }
    }
    return new GaussianFactor(means, covariances);
  }

  private double[] observedOf(double[] row) {
    if (row.length == observed.length) {
      return row;
    }
    return Arrays.stream(observed).mapToDouble(j -> row[j]).toArray();
  }

  /** Returns Gershgorin's bound on a covariance's largest variance in the tree's metric. */
  private double stretch(CovarianceMatrix covariance) {
    DMatrixRMaj matrix = DMatrixRMaj.wrap(observed.length, observed.length, covariance.matrix());
    DMatrixRMaj half = CommonOps_DDRM.mult(whitening.matrix(), matrix, null);
    return NormOps_DDRM.inducedPInf(CommonOps_DDRM.multTransB(half, whitening.matrix(), null));
  }

  private void bound(int node, int from, int to) {
    if (PointTree.isLeaf(from, to)) {
      nodePeaks[node] = Double.NEGATIVE_INFINITY;
      nodeDecays[node] = Double.POSITIVE_INFINITY;
      for (int place = from; place < to; place++) {
        nodePeaks[node] = Math.max(nodePeaks[node], peaks[place]);
        nodeDecays[node] = Math.min(nodeDecays[node], decays[place]);
      }
    } else {
      bound(2 * node, from, PointTree.middle(from, to));
      bound(2 * node + 1, PointTree.middle(from, to), to);
      nodePeaks[node] = Math.max(nodePeaks[2 * node], nodePeaks[2 * node + 1]);
      nodeDecays[node] = Math.min(nodeDecays[2 * node], nodeDecays[2 * node + 1]);
    }
  }

  /** Returns work space for one thread. */
  public Matches matches() {
    return new Matches();
  }

  /** The components that matter to the last row given, with their responsibilities. */
  public final class Matches {
    private int[] components = new int[32];
    private double[] logJoints = new double[32];
    private double[] responsibilities = new double[32];
    private int size;
    private double largest;
    private int likeliest;
    private double logDensity;

    private Matches() {}

    /** Matches a row, which has NaN in just the columns that the index was made without. */
    public Matches of(double[] row) {
      size = 0;
      largest = Double.NEGATIVE_INFINITY;
      likeliest = 0;
      NoiseComponent noise = mixture.noise();
      if (noise != null) {
        int last = mixture.size();
        offer(last, mixture.logWeights()[last] + noise.logDensity(row, NO_LEVELS));
      }
      double[] values = observedOf(row);
      visit(1, 0, peaks.length, values, whitening.apply(values));
      normalise();
      return this;
    }

    private void visit(int node, int from, int to, double[] values, double[] query) {
      if (PointTree.isLeaf(from, to)) {
        for (int place = from; place < to; place++) {
          double bound = peaks[place] - decays[place] * tree.toPlace(place, query);
          if (matters(bound)) {
            int a = tree.pointAt(place);
            offer(a, shared ? bound : mixture.logWeights()[a] + gaussians.logDensity(a, values));
          }
        }
        return;
      }
      int middle = PointTree.middle(from, to);
      double left = upperBound(2 * node, query);
      double right = upperBound(2 * node + 1, query);
      if (left >= right && matters(left)) {
        visit(2 * node, from, middle, values, query);
      }
      if (matters(right)) {
        visit(2 * node + 1, middle, to, values, query);
      }
      if (left < right && matters(left)) {
        visit(2 * node, from, middle, values, query);
      }
    }

    private double upperBound(int node, double[] query) {
      return nodePeaks[node] - nodeDecays[node] * tree.toNode(node, query);
    }

    private boolean matters(double logJoint) {
      return logJoint >= largest - NEGLIGIBLE;
    }

    private void offer(int component, double logJoint) {
      if (size == components.length) {
        components = Arrays.copyOf(components, 2 * size);
        logJoints = Arrays.copyOf(logJoints, 2 * size);
        responsibilities = new double[2 * size];
      }
      components[size] = component;
      logJoints[size++] = logJoint;
      if (logJoint > largest || (logJoint == largest && component < likeliest)) {
        largest = logJoint;
        likeliest = component;
      }
    }

    private void normalise() {
      int kept = 0;
      double sum = 0;
      for (int k = 0; k < size; k++) {
        if (matters(logJoints[k])) {
          components[kept] = components[k];
          logJoints[kept] = logJoints[k];
          responsibilities[kept] = logJoints[k] == largest ? 1 : Math.exp(logJoints[k] - largest);
          sum += responsibilities[kept++];
        }
      }
      size = kept;
      for (int k = 0; k < size; k++) {
        responsibilities[k] /= sum;
      }
      logDensity = largest + Math.log(sum);
    }

    /** Returns the mixture's log-density at the row. */
    public double logDensity() {
      return logDensity;
    }

    /** Returns the component with the largest responsibility; of equals, the first. */
    public int likeliest() {
      return likeliest;
    }

    int size() {
      return size;
    }

    int component(int match) {
      return components[match];
    }

    double responsibility(int match) {
      return responsibilities[match];
    }

    double logMaxResponsibility() {
      return largest - logDensity;
    }

    double entropy() {
      double entropy = 0;
      for (int k = 0; k < size; k++) {
        entropy += responsibilities[k] * (logDensity - logJoints[k]);
      }
      return entropy;
    }
  }
}
