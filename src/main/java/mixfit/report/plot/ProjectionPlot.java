package mixfit.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.family.Families;
import mixfit.math.DiscriminantAxes;
import mixfit.math.Vectors;
import mixfit.report.plot.Pane.Look;
import mixfit.report.plot.PlottedRows.Row;
import mixfit.report.text.Profile;

/**
 * The rows on the two linear combinations of the most relevant attributes that separate the
 * clusters best.
 */
final class ProjectionPlot {
  private static final int MAX_FEATURES = 40;

  /** With fewer rows for each feature, a projection separates any labels at all. */
  private static final int ROWS_PER_FEATURE = 10;

  private static final int MAX_LEVELS = 8;
  private static final double COMMON = 0.2;
  private static final double JITTER = 0.04;

  private final ModelDocument model;
  private final List<Row> rows;
  private final double[] weights;
  private final List<String> names = new ArrayList<>();

  /** Each feature's standardised values. */
  private final List<double[]> features = new ArrayList<>();

  private final BitSet indicators = new BitSet();
  private boolean filled;

  private ProjectionPlot(ModelDocument model, List<Row> rows) {
    this.model = model;
    this.rows = rows;
    weights = Vectors.normalised(rows.stream().mapToDouble(Row::weight).toArray());
  }

  /** Two numeric attributes are their own best picture. */
  static boolean appliesTo(ModelDocument model, Profile profile, PlottedRows sample) {
    return model.clusterCount() > 1
        && profile.ranked().size() > 2
        && sample.rows().stream().anyMatch(row -> row.cluster() < model.clusterCount());
  }

  static Plot of(ModelDocument model, Profile profile, PlottedRows sample) {
    ProjectionPlot plot =
        new ProjectionPlot(
            model,
            sample.rows().stream().filter(row -> row.cluster() < model.clusterCount()).toList());
    int max = Math.max(3, Math.min(MAX_FEATURES, plot.rows.size() / ROWS_PER_FEATURE));
    List<String> leftOut = new ArrayList<>();
    boolean numbers = false;
    for (Profile.Attribute attribute : profile.ranked()) {
      if (plot.features.size() >= max) {
        leftOut.add(attribute.name());
      } else {
        plot.add(attribute);
        numbers |= attribute.numeric();
      }
    }
    return plot.draw(numbers ? 0 : JITTER, Plot.leftOut(leftOut) + sample.remark());
  }

  private void add(Profile.Attribute attribute) {
    int j = attribute.index();
    if (attribute.numeric()) {
      for (DoubleUnaryOperator coordinate : Families.scale(model.declaration(j)).coordinates()) {
        add(attribute.name(), row -> coordinate.applyAsDouble(row.values()[j]));
      }
      return;
    }
    int first = features.size();
    // The commonest level is implied by the others.
    Map<Integer, Long> counts =
        rows.stream()
            .map(row -> row.levels()[j])
            .filter(level -> level >= 0)
            .collect(Collectors.groupingBy(level -> level, TreeMap::new, Collectors.counting()));
    counts.entrySet().stream()
        .sorted(Comparator.comparingLong(it -> -it.getValue()))
        .skip(1)
        .filter(level -> isCommonSomewhere(j, level.getKey()))
        .limit(MAX_LEVELS)
        .forEach(
            level ->
                add(
                    attribute.name(),
                    row ->
                        row.levels()[j] < 0
                            ? Double.NaN
                            : row.levels()[j] == level.getKey() ? 1 : 0));
    indicators.set(first, features.size());
  }

  /** A level of a few rows would take an axis to itself. */
  private boolean isCommonSomewhere(int column, int level) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                Row::cluster,
                Collectors.averagingDouble(row -> row.levels()[column] == level ? 1 : 0)))
        .values()
        .stream()
        .anyMatch(share -> share >= COMMON);
  }

  private void add(String name, ToDoubleFunction<Row> value) {
    double[] values = rows.stream().mapToDouble(value).toArray();
    Map<Integer, Double> means =
        rows.stream()
            .filter(row -> !Double.isNaN(value.applyAsDouble(row)))
            .collect(Collectors.groupingBy(Row::cluster, Collectors.averagingDouble(value)));
    double any = means.values().stream().mapToDouble(it -> it).average().orElse(0);
    filled |= Arrays.stream(values).anyMatch(Double::isNaN);
    Arrays.setAll(
        values,
        i -> Double.isNaN(values[i]) ? means.getOrDefault(rows.get(i).cluster(), any) : values[i]);
    double mean = Vectors.dot(weights, values);
    Arrays.setAll(values, i -> values[i] - mean);
    double deviation =
        Math.sqrt(Vectors.dot(weights, Arrays.stream(values).map(x -> x * x).toArray()));
    names.add(name);
    features.add(
        Vectors.scaled(
            deviation > 1e-14 * Math.abs(mean) && Double.isFinite(deviation) ? 1 / deviation : 0,
            values));
  }

  private Plot draw(double jitter, String remarks) {
    if (features.isEmpty()) {
      add("", row -> 0);
    }
    double[][] points =
        IntStream.range(0, rows.size())
            .mapToObj(i -> features.stream().mapToDouble(it -> it[i]).toArray())
            .toArray(double[][]::new);
    double[][] axes =
        DiscriminantAxes.of(
            points,
            weights,
            rows.stream().mapToInt(Row::cluster).toArray(),
            j -> !indicators.get(j));
    double[][] scores = new double[2][rows.size()];
    String[] labels = {"axis 1", "axis 2"};
    SplittableRandom random = new SplittableRandom(1);
    for (int axis = 0; axis < axes.length; axis++) {
      double[] direction = axes[axis];
      Arrays.setAll(scores[axis], i -> Vectors.dot(direction, points[i]));
      labels[axis] += orient(scores[axis]);
      Vectors.addScaled(
          scores[axis],
          jitter,
          DoubleStream.generate(random::nextGaussian).limit(rows.size()).toArray());
    }
    Pane pane = new Pane(PlainAxis.linear(labels[1]), 1);
    for (int k = 0; k < model.clusterCount(); k++) {
      Series series = new Series();
      for (int i = 0; i < rows.size(); i++) {
        if (rows.get(i).cluster() == k) {
          series.add(scores[0][i], scores[1][i]);
        }
      }
      pane.draw(
          series,
          Look.points(
              Style.translucent(Style.colour(k), 0.65), Style.shape(k, Style.radius(rows.size()))));
      pane.explainIfRoom("cluster " + k, Look.points(Style.colour(k), Style.shape(k, 4)));
    }
    return new Plot(
        Pane.chart(
            "Projection that separates the clusters best",
            PlainAxis.linear(labels[0]),
            List.of(pane)),
        "Each axis is a weighted sum of attributes, chosen to pull the clusters apart, so it shows"
            + " them at their best."
            + (model.clusterCount() > 3
                ? " Clusters that overlap here may differ in other directions."
                : "")
            + (filled ? " A missing cell takes its cluster's mean." : "")
            + (jitter > 0 ? " Points are jittered." : "")
            + (model.noise() == null ? "" : " The noise's rows are not drawn.")
            + remarks);
  }

  /** Turns the scores to rise with the attribute that they follow most closely, and names it. */
  private String orient(double[] scores) {
    double[] weighted =
        IntStream.range(0, scores.length).mapToDouble(i -> weights[i] * scores[i]).toArray();
    double[] correlations =
        features.stream().mapToDouble(it -> Vectors.dot(it, weighted)).toArray();
    int closest = Vectors.indexOfLargest(Arrays.stream(correlations).map(Math::abs).toArray());
    Arrays.setAll(scores, i -> correlations[closest] < 0 ? -scores[i] : scores[i]);
    return ", closest to " + Style.label(names.get(closest), 21);
  }
}
