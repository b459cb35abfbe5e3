package mixfit.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mixfit.document.ModelDocument.Noise;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.document.ModelDocument.Registration;
import org.jspecify.annotations.Nullable;

/** Reads a model's parameters, and refuses any that do not make a mixture. */
final class ModelReader {

  /** Wide enough for thirds typed as 0.33. */
  private static final double SUM_TOLERANCE = 0.0101;

  /** Relative to the two standard deviations, so that units do not matter. */
  private static final double SYMMETRY_TOLERANCE = 1e-6;

  private final boolean exponential;
  private final int columns;
  private final List<NominalAttribute> nominal;

  private ModelReader(boolean exponential, int columns, List<NominalAttribute> nominal) {
    this.exponential = exponential;
    this.columns = columns;
    this.nominal = nominal;
  }

  static ModelDocument read(JsonValue root) {
    int format = format(root.get("format"));
    String family = family(root.get("family"));
    List<JsonValue> items = root.get("components").items();
    if (items.isEmpty()) {
      throw root.get("components").refuse("must list at least one component");
    }
    List<String> attributes = root.get("attributes").texts();
    List<NominalAttribute> nominal = nominal(root.get("nominal"));
    JsonValue firstMean = items.get(0).get("mean");
    int columns = attributes.isEmpty() ? firstMean.vector(true).length : attributes.size();
    if (columns == 0 && nominal.isEmpty()) {
      throw firstMean.refuse("is empty; give one number for each column");
    }

    ModelReader reader =
        new ModelReader(family.equals(ModelDocument.EXPONENTIAL), columns, nominal);
    Noise noise = reader.noise(root.get("noise"));
    List<Component> components = new ArrayList<>();
    double total = noise == null ? 0 : noise.weight();
    for (JsonValue item : items) {
      Component component = reader.component(item);
      components.add(component);
      total += component.weight();
    }
    requireUnitSum(
        root.get("components"), noise == null ? "weights" : "weights, with the noise's,", total);

    return new ModelDocument(
        format,
        family,
        root.get("covariance").optionalText(),
        attributes,
        nominal,
        List.copyOf(components),
        noise,
        reader.transform(root.get("transform"), components.size()),
        AccountReader.fit(root.get("fit")),
        AccountReader.candidates(root.get("candidates")),
        root.get("warnings").texts(),
        root.get("notes").texts(),
        root.get("options").texts(),
        AccountReader.sensitivity(root.get("sensitivity")),
        AccountReader.trace(root.get("trace")));
  }

  static @Nullable Registration mapAlone(JsonValue root) {
    format(root.get("format"));
    JsonValue map = root.get("transform");
    if (!map.present() || !root.get("components").items().isEmpty()) {
      return null;
    }
    int columns = map.get("translation").vector(true).length;
    return new ModelReader(false, columns, List.of())
        .transform(map, map.get("centres").items().size());
  }

  private static int format(JsonValue value) {
    long format = value.count();
    if (format > ModelDocument.FORMAT) {
      throw value.refuse(
          "is "
              + format
              + ", which is newer than the format "
              + ModelDocument.FORMAT
              + " that this version reads; update mixfit");
    }
    if (format < 1) {
      throw value.refuse((value.present() ? "" : "is missing; it ") + "must be 1");
    }
    return (int) format;
  }

  private static String family(JsonValue value) {
    String family = value.text().toLowerCase(Locale.ROOT);
    if (!List.of(ModelDocument.GAUSSIAN, ModelDocument.EXPONENTIAL, ModelDocument.REGISTRATION)
        .contains(family)) {
      throw value.refuse(
          "is '" + value.text() + "'; it must be gaussian, exponential or registration");
    }
    return family;
  }

  private static List<NominalAttribute> nominal(JsonValue value) {
    List<NominalAttribute> nominal = new ArrayList<>();
    for (JsonValue item : value.items()) {
      nominal.add(new NominalAttribute(item.get("name").text(), item.get("levels").texts()));
    }
    return List.copyOf(nominal);
  }

  private Component component(JsonValue item) {
    Component errors = null;
    JsonValue standardErrors = item.get("standardErrors");
    if (standardErrors.present()) {
      errors = fields(standardErrors, standardErrors.get("weight").figure(), false, null);
    }
    Component component = fields(item, weight(item.get("weight")), true, errors);
    if (exponential) {
      requirePositive(item.get("mean"), component.mean(), "an exponential mean");
    } else if (component.covariance() != null) {
      requireSymmetric(item.get("covariance"), component.covariance());
    } else if (component.variances() != null) {
      requirePositive(item.get("variances"), component.variances(), "a variance");
    } else if (columns > 0) {
      throw item.get("covariance").refuse("is missing; a Gaussian component needs one");
    }
    requireProbabilities(item.get("probabilities"));
    return component;
  }

  private Component fields(
      JsonValue item, double weight, boolean parameters, @Nullable Component errors) {
    JsonValue covariance = item.get("covariance");
    JsonValue variances = item.get("variances");
    JsonValue probabilities = item.get("probabilities");
    if (covariance.present() && variances.present()) {
      throw item.refuse("has both covariance and variances; keep one");
    }
    return new Component(
        weight,
        item.get("mean").vector(parameters, columns),
        covariance.present() ? covariance.matrix(parameters, columns, columns) : null,
        variances.present() ? variances.vector(parameters, columns) : null,
        probabilities.present() ? probabilities.rows(parameters) : null,
        errors);
  }

  private static double weight(JsonValue value) {
    double weight = value.finite();
    if (weight < 0) {
      throw value.refuse("is " + weight + "; it cannot be negative");
    }
    return weight;
  }

  private static void requirePositive(JsonValue value, double[] numbers, String what) {
    for (int j = 0; j < numbers.length; j++) {
      if (numbers[j] <= 0) {
        throw value.items().get(j).refuse("is " + numbers[j] + "; " + what + " must be positive");
      }
    }
  }

  private static void requireSymmetric(JsonValue value, double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        double scale = Math.sqrt(Math.abs(matrix[i][i])) * Math.sqrt(Math.abs(matrix[j][j]));
        if (Math.abs(matrix[i][j] - matrix[j][i]) > SYMMETRY_TOLERANCE * scale) {
          throw value.refuse(
              String.format(
                  Locale.ROOT,
                  "must be symmetric, but [%d][%d] is %s and [%2$d][%1$d] is %4$s",
                  i,
                  j,
                  matrix[i][j],
                  matrix[j][i]));
        }
      }
    }
  }

  private void requireProbabilities(JsonValue value) {
    List<JsonValue> rows = value.items();
    if (rows.size() != nominal.size()) {
      throw value.refuse("must hold one list for each of the " + nominal.size() + " in nominal");
    }
    for (int j = 0; j < rows.size(); j++) {
      List<JsonValue> levels = rows.get(j).items();
      rows.get(j).requireLength(levels.size(), nominal.get(j).levels().size());
      double total = 0;
      for (JsonValue level : levels) {
        total += weight(level);
      }
      requireUnitSum(rows.get(j), "probabilities", total);
    }
  }

  private static void requireUnitSum(JsonValue value, String what, double total) {
    if (Math.abs(total - 1) > SUM_TOLERANCE) {
      throw value.refuse(
          "has " + what + " that add up to " + (float) total + "; they must add up to 1");
    }
  }

  private @Nullable Noise noise(JsonValue value) {
    if (!value.present()) {
      return null;
    }
    double[] lower = null;
    double[] upper = null;
    if (value.get("lower").present() || value.get("upper").present()) {
      lower = value.get("lower").vector(true, columns);
      upper = value.get("upper").vector(true, columns);
      for (int j = 0; j < columns; j++) {
        if (upper[j] < lower[j]) {
          throw value.get("upper").items().get(j).refuse("is below the lower end of the box");
        }
      }
    }
    return new Noise(
        weight(value.get("weight")),
        lower,
        upper,
        value.get("weightStandardError").optionalFigure());
  }

  private @Nullable Registration transform(JsonValue value, int components) {
    if (!value.present()) {
      return null;
    }
    JsonValue centres = value.get("centres");
    return new Registration(
        value.get("kind").textOr("AFFINE"),
        value.get("matrix").matrix(true, columns, columns),
        value.get("translation").vector(true, columns),
        centres.items().isEmpty() ? new double[0][] : centres.matrix(true, components, columns),
        value.get("residual").figure());
  }
}
