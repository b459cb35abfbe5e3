package mixfit.report.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.document.Cluster;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.family.Families;
import mixfit.math.Vectors;
import mixfit.table.Column;
import org.jspecify.annotations.Nullable;

/** The clusters' rows in each column, beside all the rows, with the columns ranked by relevance. */
public final class Profile {
  /** A contrast below this, in deviations, is not worth a word. */
  private static final double MARKED = 0.5;

  private static final double MARKED_SPREAD = 1.75;

  /** A column that explains less of the clusters than this does not describe them. */
  private static final double RELEVANT = 0.02;

  private static final int MAX_PHRASES = 3;

  private final ModelDocument model;
  private final double[] weights;
  private final List<List<Integer>> members;
  private final List<Attribute> ranked = new ArrayList<>();

  /**
   * One of the table's columns.
   *
   * @param index among the model's numeric columns, or among its nominal ones
   * @param relevance NaN in a file that has none
   */
  public record Attribute(String name, boolean numeric, int index, double relevance) {}

  /**
   * A numeric column, or whether a nominal one has a level.
   *
   * @param level null for a numeric column
   * @param means one for each cluster, as are the deviations
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Feature(
      Attribute attribute,
      @Nullable String level,
      double[] means,
      double[] deviations,
      double mean,
      double deviation) {
    /** Returns how far a cluster's mean lies from that of all rows, in their deviations. */
    public double standardised(int cluster) {
      return deviation > 0 ? (means[cluster] - mean) / deviation : 0;
    }

    public String name() {
      return label(name -> name);
    }

    /** Returns the name, with a change to the attribute's and to the level's. */
    public String label(UnaryOperator<String> change) {
      return change.apply(attribute.name()) + (level == null ? "" : " = " + change.apply(level));
    }

    /** Returns a cluster's mean, or its share of the level. */
    String value(int cluster) {
      double scale = deviations[cluster] > 0 ? deviations[cluster] : deviation;
      return level == null
          ? Numbers.resolving(means[cluster], 10 * scale)
          : Numbers.fixed(100 * means[cluster], 0) + "%";
    }
  }

  public Profile(ModelDocument model) {
    this.model = model;
    members = model.clusterMap().members(model.components().size());
    weights =
        Vectors.normalised(
            members.stream()
                .mapToDouble(
                    it -> it.stream().mapToDouble(g -> model.components().get(g).weight()).sum())
                .toArray());
    Map<String, Double> scores = new HashMap<>();
    model.list(SectionType.RELEVANCE).forEach(it -> scores.put(it.attribute(), it.score()));
    for (int j = 0; j < model.dimension(); j++) {
      ranked.add(
          new Attribute(
              model.attributeName(j),
              true,
              j,
              scores.getOrDefault(model.attributeName(j), Double.NaN)));
    }
    List<Column> nominal = model.schema().ownNominalColumns();
    for (int j = 0; j < nominal.size(); j++) {
      ranked.add(
          new Attribute(
              nominal.get(j).name(),
              false,
              j,
              scores.getOrDefault(nominal.get(j).name(), Double.NaN)));
    }
    Map<Attribute, Double> keys = new HashMap<>();
    ranked.forEach(
        it ->
            keys.put(
                it,
                scores.isEmpty() && weights.length > 1 ? explained(leading(it)) : it.relevance()));
    ranked.sort(Comparator.comparingDouble(it -> -keys.getOrDefault(it, 0.0)));
  }

  /** Returns the columns, the best separator first; without scores, by the variance explained. */
  public List<Attribute> ranked() {
    return ranked;
  }

  /** Returns the ranked places of the numeric columns, or of the nominal ones. */
  public List<Integer> order(boolean numeric) {
    return ranked.stream().filter(it -> it.numeric() == numeric).map(Attribute::index).toList();
  }

  /** Returns a numeric column's feature, or that of the level which differs most among clusters. */
  public Feature leading(Attribute attribute) {
    return Collections.max(features(attribute), Comparator.comparingDouble(this::explained));
  }

  private double explained(Feature feature) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * Math.pow(feature.standardised(k), 2))
        .sum();
  }

  private List<Feature> features(Attribute attribute) {
    int j = attribute.index();
    if (!attribute.numeric()) {
      List<String> levels = model.nominal().get(j).levels();
      return IntStream.range(0, levels.size())
          .mapToObj(
              level -> {
                double[] shares = pooled(it -> it.probability(j, level));
                return feature(
                    attribute,
                    levels.get(level),
                    shares,
                    Arrays.stream(shares).map(p -> Math.sqrt(Math.max(0, p * (1 - p)))).toArray());
              })
          .toList();
    }
    List<Cluster> clusters = model.clusters();
    boolean described =
        clusters.size() == weights.length
            && clusters.stream()
                .allMatch(it -> Math.min(it.mean().length, it.deviation().length) > j);
    return List.of(
        described
            ? feature(
                attribute,
                null,
                clusters.stream().mapToDouble(it -> it.mean()[j]).toArray(),
                clusters.stream().mapToDouble(it -> it.deviation()[j]).toArray())
            : feature(attribute, null, pooled(it -> it.mean()[j]), pooled(it -> it.deviation(j))));
  }

  /** Returns each cluster's weighted mean of a figure of its components. */
  private double[] pooled(ToDoubleFunction<Component> figure) {
    double[] pooled = new double[members.size()];
    for (int k = 0; k < pooled.length; k++) {
      List<Component> own = members.get(k).stream().map(model.components()::get).toList();
      double[] masses = own.stream().mapToDouble(it -> it.weight() + Double.MIN_NORMAL).toArray();
      pooled[k] =
          Vectors.dot(Vectors.normalised(masses), own.stream().mapToDouble(figure).toArray());
    }
    return pooled;
  }

  private Feature feature(
      Attribute attribute, @Nullable String level, double[] means, double[] deviations) {
    double mean = Vectors.dot(weights, means);
    double deviation = 0;
    for (int k = 0; k < weights.length; k++) {
      deviation =
          Math.hypot(deviation, Math.sqrt(weights[k]) * Math.hypot(deviations[k], means[k] - mean));
    }
    return new Feature(attribute, level, means, deviations, mean, deviation);
  }

  /** Returns what sets a cluster apart, such as "high waiting (80.0), island = Dream (93%)". */
  public String inWords(int cluster) {
    List<Feature> features =
        ranked.stream()
            .filter(it -> !(it.relevance() < RELEVANT) || it.equals(ranked.get(0)))
            .map(
                it ->
                    Collections.max(
                        features(it),
                        Comparator.comparingDouble(level -> contrast(level, cluster))))
            .toList();
    List<String> phrases =
        features.stream()
            .filter(it -> Math.abs(contrast(it, cluster)) >= MARKED)
            .sorted(
                Comparator.comparingDouble(
                    it ->
                        -Math.abs(contrast(it, cluster))
                            * (Double.isNaN(it.attribute().relevance())
                                ? 1
                                : Math.sqrt(it.attribute().relevance()))))
            .limit(MAX_PHRASES)
            .map(it -> phrase(it, cluster))
            .collect(Collectors.toCollection(ArrayList::new));
    // A cluster between others, or within one, is told by the best separator all the same.
    features.stream()
        .findFirst()
        .filter(it -> it.level() == null && Math.abs(contrast(it, cluster)) < MARKED)
        .ifPresent(it -> phrases.add(phrase(it, cluster)));
    return phrases.isEmpty()
        ? "no single attribute sets it apart"
        : String.join(", ", phrases.subList(0, Math.min(MAX_PHRASES, phrases.size())));
  }

  /** Returns the cluster's mean less that of the other clusters, in deviations of all rows. */
  private double contrast(Feature feature, int cluster) {
    return feature.standardised(cluster) / Math.max(1e-9, 1 - weights[cluster]);
  }

  private String phrase(Feature feature, int cluster) {
    String value = feature.value(cluster);
    if (feature.level() != null) {
      return feature.name() + " (" + value + ")";
    }
    if (!Families.scale(model.declaration(feature.attribute().index())).isOrdered()) {
      return feature.name() + " around " + value;
    }
    double contrast = contrast(feature, cluster);
    double own = feature.deviations()[cluster];
    double others =
        (Vectors.dot(weights, feature.deviations()) - weights[cluster] * own)
            / Math.max(1e-9, 1 - weights[cluster]);
    String word =
        Math.abs(contrast) >= MARKED
            ? contrast > 0 ? "high" : "low"
            : own > MARKED_SPREAD * others
                ? "widely spread"
                : own * MARKED_SPREAD < others ? "tight, middling" : "middling";
    return word + " " + feature.name() + " (" + value + ")";
  }
}
