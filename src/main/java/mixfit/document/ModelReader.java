package mixfit.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import mixfit.data.ColumnGroup;
import mixfit.document.ModelDocument.Noise;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.document.ModelDocument.Registration;
import mixfit.family.Families;
import mixfit.family.categorical.Categorical;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;
import mixfit.mixture.ProductFamily;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import org.jspecify.annotations.Nullable;

/** Reads a model's parameters, and refuses any that do not make a mixture. */
final class ModelReader {

  /** Wide enough for thirds typed as 0.33. */
  private static final double SUM_TOLERANCE = 0.0101;

  /** Relative to the two standard deviations, so that units do not matter. */
  private static final double SYMMETRY_TOLERANCE = 1e-6;

  private final List<ProductFamily.Member> members;
  private final int columns;
  private final List<NominalAttribute> nominal;

  private ModelReader(
      List<ProductFamily.Member> members, int columns, List<NominalAttribute> nominal) {
    this.members = members;
    this.columns = columns;
    this.nominal = nominal;
  }

  static ModelDocument read(JsonValue root) {
    int format = format(root.get("format"));
    Family family = family(root.get("family"));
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
        new ModelReader(
            members(root.get("columns"), family, attributes, columns, nominal), columns, nominal);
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

    List<String> warnings = root.get("warnings").texts();
    JsonValue setAside = root.get("setAside");
    ModelDocument document =
        new ModelDocument(
            format,
            ModelDocument.nameOf(family),
            root.get("covariance").optionalText(),
            attributes,
            nominal,
            setAside.present() ? setAside.texts() : Migrations.setAside(warnings),
            root.get("columns").optionalText(),
            List.copyOf(components),
            noise,
            reader.transform(root.get("transform"), components.size()),
            RecordBinder.optional(root.get("fit"), FitSummary.class),
            RecordBinder.list(root.get("candidates"), Candidate.class),
            warnings,
            root.get("notes").texts(),
            root.get("options").texts(),
            sections(root),
            RecordBinder.list(root.get("trace"), TracePoint.class));
    List<Integer> members =
        document.clusters().stream().flatMap(it -> it.components().stream()).sorted().toList();
    if (document.isMerged()
        && (!members.equals(IntStream.range(0, items.size()).boxed().toList())
            || document.clusters().stream().anyMatch(it -> it.components().isEmpty()))) {
      throw root.get("clusters")
          .refuse("must name each of the components, from 0, once; correct it, or leave it out");
    }
    Classes classes = document.section(SectionType.CLASSES);
    if (classes != null
        && (classes.levels().size() != document.clusterCount()
            || noise != null
            || !(classes.temperature() > 0))) {
      throw root.get("classes")
          .refuse(
              "must have one level for each cluster, and a positive temperature; correct it, or"
                  + " leave it out");
    }
    return document;
  }

  private static List<ProductFamily.Member> members(
      JsonValue declarations,
      Family family,
      List<String> attributes,
      int dimension,
      List<NominalAttribute> nominal) {
    String text = declarations.textOr("");
    Declarations declared;
    try {
      declared = Declarations.parse(text);
    } catch (BadInputException e) {
      throw declarations.refuse("cannot be read (" + e.getMessage() + ")");
    }
    List<Column> columns =
        nominal.stream().map(it -> Column.nominal(it.name(), it.levels())).toList();
    Schema schema =
        ModelDocument.schema(Families.of(family), attributes, dimension, columns, declared);
    if (!Arrays.equals(
        schema.levelCounts(), columns.stream().mapToInt(it -> it.levels().size()).toArray())) {
      throw declarations.refuse(
          "has point masses for which nominal has no entries; write the file again with -json");
    }
    if (schema.members().stream().mapToInt(it -> it.columns().numeric().length).sum()
        != dimension) {
      throw declarations.refuse(
          "gives one kind to attributes that do not stand together; reorder them");
    }
    return schema.members();
  }

  private static Map<String, Object> sections(JsonValue root) {
    Map<String, Object> sections = new LinkedHashMap<>();
    for (SectionType<?> type : SectionType.ALL) {
      if (root.get(type.name()).present()) {
        sections.put(type.name(), type.read(root.get(type.name())));
      }
    }
    return sections;
  }

  static @Nullable Registration mapAlone(JsonValue root) {
    format(root.get("format"));
    JsonValue map = root.get("transform");
    if (!map.present() || !root.get("components").items().isEmpty()) {
      return null;
    }
    int columns = map.get("translation").vector(true).length;
    return new ModelReader(List.of(), columns, List.of())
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
      throw value.refuse((value.present() ? "" : "is missing; it ") + "must be 1, 2 or 3");
    }
    return (int) format;
  }

  private static Family family(JsonValue value) {
    List<Family> families = List.of(Family.values());
    List<String> names = families.stream().map(ModelDocument::nameOf).toList();
    int index = names.indexOf(value.text().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw value.refuse(
          "is '"
              + value.text()
              + "'; it must be "
              + String.join(", ", names.subList(0, names.size() - 1))
              + " or "
              + names.get(names.size() - 1));
    }
    return families.get(index);
  }

  private static List<NominalAttribute> nominal(JsonValue value) {
    List<NominalAttribute> nominal = new ArrayList<>();
    for (JsonValue item : value.items()) {
      nominal.add(new NominalAttribute(item.get("name").text(), item.get("levels").texts()));
    }
    return List.copyOf(nominal);
  }

  private Component component(JsonValue item) {
    requireProbabilities(item.get(Categorical.PROBABILITIES.name()));
    JsonValue errors = item.get("standardErrors");
    Component component = new Component(weight(item.get("weight")), factors(item, true), null);

    return errors.present()
        ? component.withStandardErrors(
            new Component(errors.get("weight").figure(), factors(errors, false), null))
        : component;
  }

  /** Estimates must be complete, finite and legal; their standard errors need be none of these. */
  private List<FactorParameters> factors(JsonValue item, boolean estimates) {
    item.get(ParameterType.MEAN).vector(estimates, columns);
    List<FactorParameters> factors = new ArrayList<>();
    for (ProductFamily.Member member : members) {
      List<Parameter> values = new ArrayList<>();
      for (List<ParameterType> choices : member.definition().parameterTypes()) {
        List<ParameterType> given =
            choices.stream().filter(type -> item.get(type.name()).present()).toList();
        if (given.size() > 1) {
          throw item.refuse(
              "has both " + given.get(0).name() + " and " + given.get(1).name() + "; keep one");
        }
        if (!given.isEmpty()) {
          values.add(
              parameter(item.get(given.get(0).name()), given.get(0), member.columns(), estimates));
        } else if (estimates) {
          throw item.get(choices.get(0).name())
              .refuse("is missing; a " + member.definition().title() + " component needs one");
        }
      }
      for (ParameterType type : member.definition().optionalTypes()) {
        if (item.get(type.name()).present()) {
          values.add(parameter(item.get(type.name()), type, member.columns(), estimates));
        }
      }
      factors.add(new FactorParameters(member.definition(), values));
    }
    return factors;
  }

  private Parameter parameter(
      JsonValue value, ParameterType type, ColumnGroup group, boolean estimate) {
    int dimension = group.numeric().length;
    double[][] rows =
        switch (type.shape()) {
          case PER_COLUMN ->
              new double[][] {
                type.isMean()
                    ? group.of(value.vector(estimate, columns))
                    : value.vector(estimate, dimension)
              };
          case ROWS -> value.matrix(estimate, Math.max(1, value.items().size()), dimension);
          case SCALAR -> new double[][] {{estimate ? value.finite() : value.figure()}};
          case SYMMETRIC -> value.matrix(estimate, dimension, dimension);
          case PER_LEVEL -> value.rows(estimate);
        };
    String positive = type.positive();
    if (estimate && positive != null) {
      requirePositive(value, rows[0], type.isMean() ? group.numeric()[0] : 0, positive);
    }
    if (estimate && type.shape() == ParameterType.Shape.SYMMETRIC) {
      requireSymmetric(value, rows);
    }

    return type.of(rows);
  }

  private static double weight(JsonValue value) {
    double weight = value.finite();
    if (weight < 0) {
      throw value.refuse("is " + weight + "; it cannot be negative");
    }
    return weight;
  }

  private static void requirePositive(JsonValue value, double[] numbers, int first, String what) {
    for (int j = 0; j < numbers.length; j++) {
      if (numbers[j] <= 0) {
        throw value
            .items()
            .get(first + j)
            .refuse("is " + numbers[j] + "; " + what + " must be positive");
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
