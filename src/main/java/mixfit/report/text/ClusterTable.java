package mixfit.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.document.Component;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.Noise;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.family.gaussian.Gaussian;
import mixfit.math.BoxCox;
import mixfit.mixture.ParameterType;
import mixfit.report.text.Section.Grid;
import mixfit.table.Schema;
import org.jspecify.annotations.Nullable;

/** The components' parameters, a column for each cluster. */
public final class ClusterTable {

  private static final int MAX_CLUSTERS = 30;
  private static final int MAX_ATTRIBUTES = 30;
  private static final int MAX_CORRELATED_ATTRIBUTES = 6;
  private static final int MAX_LEVELS = 20;

  /** Noise whose expected number of rows is below this is reported as empty. */
  private static final double EMPTY = 1e-3;

  private final ModelDocument model;
  private final Schema schema;
  private final List<Component> shown;
  private final boolean hasErrors;
  private final List<List<String>> rows = new ArrayList<>();

  private ClusterTable(ModelDocument model) {
    this.model = model;
    schema = model.schema();
    shown = model.components().stream().limit(MAX_CLUSTERS).toList();
    hasErrors = shown.stream().anyMatch(component -> component.standardErrors() != null);
  }

  public static Section of(ModelDocument model) {
    return new ClusterTable(model).section();
  }

  private Section section() {
    List<String> header = new ArrayList<>(List.of(model.isMerged() ? "Component" : "Cluster"));
    for (int g = 0; g < shown.size(); g++) {
      header.add(Integer.toString(g));
    }
    estimate("weight", Component::weight, Numbers::proportion);
    int numeric = Math.min(model.dimension(), MAX_ATTRIBUTES);
    Profile profile = new Profile(model);
    profile.order(true).stream().limit(numeric).sorted().forEach(this::numeric);
    boolean correlated = correlated();
    boolean fewPairs = shown.get(0).jointColumns().length <= MAX_CORRELATED_ATTRIBUTES;
    if (correlated && fewPairs) {
      pairs(
          "Correlations",
          (label, j, k) -> row(label, c -> c.correlation(j, k), ClusterTable::fourDecimals));
      if (hasErrors) {
        pairs(
            "Covariances",
            (label, j, k) -> estimate(label, c -> covariance(c, j, k), Numbers::significant));
      }
    }
    int nominals = schema.ownNominalColumns().size();
    int nominal = Math.min(nominals, MAX_ATTRIBUTES);
    int hiddenLevels = 0;
    for (int j : profile.order(false).stream().limit(nominal).sorted().toList()) {
      hiddenLevels += nominal(j);
    }

    Section section =
        new Section(ClusterProfiles.areNeeded(model) ? "Components" : "Clusters")
            .add(new Grid(header, rows));
    sayNoise(model, section);
    if (correlated && !fewPairs) {
      section.say("Not shown: the covariances between attributes. The -json file has them all.");
    }
    section.sayLeftOut(model.components().size() - shown.size(), model.componentNoun());
    section.sayLeftOut(model.dimension() - numeric + nominals - nominal, "attribute");
    section.sayLeftOut(hiddenLevels, "nominal level");
    return section;
  }

  public static void sayNoise(ModelDocument model, Section section) {
    Noise noise = model.noise();
    if (noise == null) {
      return;
    }
    String opening =
        "Cluster " + model.clusterCount() + " is the noise, uniform over the data's box";
    FitSummary fit = model.fit();
    if (fit != null && noise.weight() * Math.max(1, fit.rows()) < EMPTY) {
      section.say(opening + ". It is empty: the clusters account for every row.");
      return;
    }
    Double error = noise.weightStandardError();
    section.say(
        opening
            + ", with weight "
            + Numbers.proportion(noise.weight())
            + (error == null ? "." : " (std. error " + Numbers.proportion(error) + ")."));
  }

  private void numeric(int j) {
    rows.add(List.of(DeclaredColumns.label(model, j)));
    double minDeviation = shown.stream().mapToDouble(c -> c.deviation(j)).min().orElseThrow();
    DoubleFunction<String> inUnits = value -> Numbers.resolving(value, minDeviation);
    estimate(Grid.INDENT + "mean", c -> c.mean()[j], inUnits);
    if (shown.get(0).hasFreeVariance(j)) {
      row(Grid.INDENT + "std. dev.", c -> c.deviation(j), inUnits);
      if (hasErrors && listedTypes(j).isEmpty()) {
        estimate(Grid.INDENT + "variance", c -> covariance(c, j, j), Numbers::significant);
      }
    }
    declared(j);
  }

  private List<ParameterType> listedTypes(int j) {
    return shown.get(0).place(j).factor().family().listedTypes();
  }

  /**
   * Adds the rows that a declaration brings: a size or concentration, a median and point masses.
   */
  private void declared(int j) {
    Component.Place place = shown.get(0).place(j);
    for (ParameterType type : listedTypes(j)) {
      estimate(
          Grid.INDENT + type.name(),
          c -> entry(c.place(j).factor().find(type.name()), place.index()),
          Numbers::significant);
    }
    ColumnDeclaration declared = schema.recorded().get(j).declaration();
    if (declared.has(DeclarationKeyword.POWER)) {
      BoxCox power = declared.power().orElseThrow();
      row(
          Grid.INDENT + "median, in the data's units",
          c -> power.invert(c.mean()[j]),
          Numbers::significant);
    }
    List<String> points = declared.texts(DeclarationKeyword.POINT);
    for (String point : points) {
      estimate(
          Grid.INDENT + "share at " + point,
          c -> c.probability(schema.pointColumn(j), 1 + points.indexOf(point)),
          ClusterTable::fourDecimals);
    }
  }

  /** A file's standard errors may lack a parameter. */
  private static double entry(double @Nullable [][] parameter, int index) {
    return parameter == null ? Double.NaN : parameter[0][index];
  }

  private boolean correlated() {
    for (Component component : shown) {
      if (component.find(Gaussian.LOADINGS.name()) != null) {
        return true;
      }
      for (int j = 1; component.covariance() != null && j < model.dimension(); j++) {
        for (int k = 0; k < j; k++) {
          if (component.covariance(j, k) != 0) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private interface PairRow {
    void add(String label, int j, int k);
  }

  private void pairs(String heading, PairRow row) {
    rows.add(List.of(heading));
    Component first = shown.get(0);
    int[] joint = first.jointColumns();
    for (int j : joint) {
      for (int k : joint) {
        if (j < k && first.place(j).isBeside(first.place(k))) {
          row.add(
              Grid.INDENT
                  + DeclaredColumns.label(model, j)
                  + ", "
                  + DeclaredColumns.label(model, k),
              j,
              k);
        }
      }
    }
  }

  private static String fourDecimals(double value) {
    return Numbers.fixed(value, 4);
  }

  /** Adds a nominal attribute's rows and returns how many of its levels are left out. */
  private int nominal(int j) {
    NominalAttribute attribute = model.nominal().get(j);
    rows.add(List.of(attribute.name()));
    int levels = Math.min(attribute.levels().size(), MAX_LEVELS);
    for (int i = 0; i < levels; i++) {
      int level = i;
      estimate(
          Grid.INDENT + attribute.levels().get(i),
          c -> c.probability(j, level),
          ClusterTable::fourDecimals);
    }
    return attribute.levels().size() - levels;
  }

  private static double covariance(Component component, int j, int k) {
    return component.hasFreeVariance(j) ? component.covariance(j, k) : Double.NaN;
  }

  /** Adds a parameter's row, and below it the row of its standard errors where there are any. */
  private void estimate(
      String label, ToDoubleFunction<Component> parameter, DoubleFunction<String> format) {
    row(label, parameter, format);
    if (hasErrors) {
      row(
          Grid.INDENT + (label.startsWith(Grid.INDENT) ? Grid.INDENT : "") + "std. error",
          c ->
              c.standardErrors() == null ? Double.NaN : parameter.applyAsDouble(c.standardErrors()),
          format);
    }
  }

  private void row(
      String label, ToDoubleFunction<Component> parameter, DoubleFunction<String> format) {
    List<String> row = new ArrayList<>(List.of(label));
    for (Component component : shown) {
      row.add(format.apply(parameter.applyAsDouble(component)));
    }
    rows.add(row);
  }
}
