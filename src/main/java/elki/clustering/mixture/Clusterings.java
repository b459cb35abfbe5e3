package elki.clustering.mixture;

import elki.clustering.em.EM;
import elki.data.Cluster;
import elki.data.Clustering;
import elki.data.model.ClusterModel;
import elki.data.model.EMModel;
import elki.data.model.MeanModel;
import elki.data.model.Model;
import elki.database.datastore.DataStoreFactory;
import elki.database.datastore.DataStoreUtil;
import elki.database.datastore.WritableDataStore;
import elki.database.ids.DBIDArrayIter;
import elki.database.ids.DBIDUtil;
import elki.database.ids.ModifiableDBIDs;
import elki.database.relation.MaterializedRelation;
import elki.result.Metadata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.family.gaussian.Gaussian;
import mixfit.host.Applications;
import mixfit.math.BoxCox;
import mixfit.scoring.Scorer;
import mixfit.table.Column;

/** Turns a fitted model into ELKI's clusters. */
final class Clusterings {

  private Clusterings() {}

  static Clustering<Model> of(ModelDocument document, RelationTable table, boolean soft) {
    Scorer scorer = Applications.scorer(document);
    Scorer.Bound bound = scorer.bind(table.columns());
    List<ModifiableDBIDs> members = new ArrayList<>();
    for (int g = 0; g < scorer.clusters(); g++) {
      members.add(DBIDUtil.newArray());
    }
    WritableDataStore<double[]> memberships =
        soft
            ? DataStoreUtil.makeStorage(table.ids(), DataStoreFactory.HINT_STATIC, double[].class)
            : null;
    int[] attributeOf =
        Arrays.copyOf(attributeOf(document, table.columns()), table.firstDimension());
    boolean setAside = Arrays.stream(attributeOf).anyMatch(j -> j < 0);
    double[][] means = new double[scorer.clusters()][attributeOf.length];
    int[][] counts = new int[scorer.clusters()][attributeOf.length];
    double[] cells = new double[table.columns().size()];
    for (DBIDArrayIter id = table.ids().iter(); id.valid(); id.advance()) {
      table.read(id.getOffset(), cells);
      int best = bound.match(cells).cluster();
      members.get(best).add(id);
      if (memberships != null) {
        memberships.put(id, Scorer.memberships(bound.logJoint(cells)));
      }
      for (int j = 0; setAside && j < attributeOf.length; j++) {
        if (Double.isFinite(cells[j])) {
          means[best][j] += (cells[j] - means[best][j]) / ++counts[best][j];
        }
      }
    }

    List<Optional<BoxCox>> powers =
        document.schema().recorded().stream().map(it -> it.declaration().power()).toList();
    List<List<Integer>> components = document.clusterMap().members(document.components().size());
    Clustering<Model> clustering = new Clustering<>();
    Metadata.of(clustering).setLongName("Mixture Clustering");
    for (int g = 0; g < members.size(); g++) {
      boolean noise = g == document.clusterCount();
      Model model =
          noise || attributeOf.length == 0
              ? ClusterModel.CLUSTER
              : model(
                  components.get(g).stream().map(document.components()::get).toList(),
                  attributeOf,
                  means[g],
                  powers);
      clustering.addToplevelCluster(
          new Cluster<>(
              noise ? "Noise" : name(g, document.clusterCount()), members.get(g), noise, model));
    }
    if (memberships != null) {
      Metadata.hierarchyOf(clustering)
          .addChild(
              new MaterializedRelation<>(
                  "Cluster Probabilities", EM.SOFT_TYPE, table.ids(), memberships));
    }
    return clustering;
  }

  /** ELKI sorts clusters by their names as text, so all numbers get as many digits as the last. */
  private static String name(int cluster, int count) {
    int digits = Integer.toString(count - 1).length();
    return String.format(Locale.ROOT, "Cluster %0" + digits + "d", cluster);
  }

  /** Returns each column's index in the model, or -1 if it was set aside. */
  private static int[] attributeOf(ModelDocument document, List<Column> columns) {
    List<Integer> sources =
        document.dimension() == 0
            ? List.of()
            : document
                .schema()
                .bindPartly(columns, document.declarations())
                .get()
                .binding()
                .numericSources();
    int[] attributeOf = new int[columns.size()];
    Arrays.fill(attributeOf, -1);
    for (int j = 0; j < sources.size(); j++) {
      if (sources.get(j) >= 0) {
        attributeOf[sources.get(j)] = j;
      }
    }
    return attributeOf;
  }

  /**
   * The visualiser and the evaluators need a model of the first relation's dimension, so it is the
   * marginal on those columns; and a column that was set aside keeps the mean of the cluster's rows
   * and has variance 0.
   */
  private static Model model(
      List<Component> components, int[] attributeOf, double[] mean, List<Optional<BoxCox>> powers) {
    Component first = components.get(0);
    double[] centre = first.mean().clone();
    Arrays.setAll(centre, j -> average(components, it -> it.mean()[j]));
    int dimension = attributeOf.length;
    double[] slopes = new double[dimension];
    Arrays.fill(slopes, 1);
    for (int j = 0; j < dimension; j++) {
      if (attributeOf[j] >= 0) {
        mean[j] = centre[attributeOf[j]];
        BoxCox power = powers.get(attributeOf[j]).orElse(null);
        if (power != null) {
          // ELKI draws in the data's units: the median, and the covariance by the delta method.

          mean[j] = power.invert(mean[j]);
          slopes[j] = Math.exp(-power.logJacobian(mean[j]));
        }
      }
    }
    // Exponentials have no matrix, nor have diagonal Gaussians too wide to write one out.
    if (first.covariance() == null
        && (first.find(Gaussian.LOADINGS.name()) == null || dimension > Gaussian.WIDEST_MATRIX)) {
      return new MeanModel(mean);
    }
    double[][] covariance = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        if (attributeOf[i] >= 0 && attributeOf[j] >= 0) {
          covariance[i][j] =
              slopes[i]
                  * slopes[j]
                  * covariance(components, centre, attributeOf[i], attributeOf[j]);
        }
      }
    }
    return new EMModel(mean, covariance);
  }

  /** A cluster of several components has the moments of their mixture. */
  private static double covariance(List<Component> components, double[] centre, int j, int k) {
    return components.size() == 1
        ? components.get(0).covariance(j, k)
        : average(
            components,
            it -> it.covariance(j, k) + (it.mean()[j] - centre[j]) * (it.mean()[k] - centre[k]));
  }

  private static double average(List<Component> components, ToDoubleFunction<Component> value) {
    return components.size() == 1
        ? value.applyAsDouble(components.get(0))
        : components.stream().mapToDouble(it -> it.weight() * value.applyAsDouble(it)).sum()
            / components.stream().mapToDouble(Component::weight).sum();
  }
}
