package mixfit.plan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.RecordedColumn;
import mixfit.data.Summary;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.family.noise.UniformNoise;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Specification;
import mixfit.scoring.MixtureCodec;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.Names;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.UsableCells;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;

/** The model that {@code -start} names, checked against the settings and the data. */
public final class StartFile {
  /** The noise's first weight where the settings ask for noise and the file has none. */
  private static final double NOISE_WEIGHT = 0.05;

  private final ModelDocument document;
  private final String name;
  private final Settings settings;

  private StartFile(Path path, Settings settings) {
    this.settings = settings;
    document = ModelJson.read(path);
    name = path.toString();
    String family = ModelDocument.nameOf(settings.family());
    // An application's model can also start a plain mixture of its components' family.
    if (!document.family().equals(family)
        && !document.definition().name().equals(family)
        && !(settings.family() == Family.AUTO && document.kind() == Family.GAUSSIAN)) {
      throw refusal(
          "holds a model of the family "
              + document.family()
              + ", not "
              + family
              + ": use the clusterer of that family, or another file");
    }
    int asked = settings.get(Options.CLUSTERS);
    if (asked > 0 && asked != clusters()) {
      throw refusal(
          "has "
              + clusters()
              + " components, but "
              + asked
              + " clusters were asked for: leave the number of clusters at -1");
    }
  }

  /** Reads the settings' start file, if they name one. */
  public static Optional<StartFile> of(Settings settings) {
    return settings.find(Options.START).map(path -> new StartFile(path, settings));
  }

  private BadInputException refusal(String complaint) {
    return new BadInputException("The start file " + name + " " + complaint + ".");
  }

  public ModelDocument document() {
    return document;
  }

  public int clusters() {
    return document.components().size();
  }

  /**
   * Returns a table as this model scores it, for a start that is applied as it is; nothing if the
   * file names no columns. The option columns may widen what the numeric ones can hold.
   */
  public Optional<UsableCells> scored(Table table) {
    if (document.attributes().size() < document.dimension()) {
      return Optional.empty();
    }
    Declarations given = Declarations.of(settings);
    Declarations all = document.declarations();
    for (String column : all.names()) {
      all =
          all.with(
              List.of(column),
              given
                  .forAll()
                  .with(given.of(column))
                  .only(
                      word ->
                          word == DeclarationKeyword.UNIT || word == DeclarationKeyword.MISSING));
    }
    Declarations declared = all;
    Schema schema = document.schema();
    List<RecordedColumn> recorded =
        schema.numericNames().stream()
            .map(column -> new RecordedColumn(declared.of(column), 0))
            .toList();
    try {
      return Optional.of(new UsableCells(table, schema.with(recorded, schema.origin()), declared));
    } catch (BadInputException e) {
      throw new BadInputException(
          "The start file " + name + " does not fit the data. " + e.getMessage(), e);
    }
  }

  /** Screens a table for this model's columns. */
  public Screening screen(Table table) {
    return Screening.forModel(
        table,
        ScreeningRules.of(settings).over(declared(table)),
        document.attributes(),
        document.dimension(),
        document.schema().ownNominalColumns(),
        name);
  }

  /** Returns the file's declarations of the model's columns, and of any others that a table has. */
  private Declarations declared(Table table) {
    Set<String> present =
        Names.distinct(table.columns()).stream().map(Column::name).collect(Collectors.toSet());
    Declarations all = document.declarations();
    Map<String, ColumnDeclaration> kept = new LinkedHashMap<>();
    all.names().stream().filter(present::contains).forEach(name -> kept.put(name, all.of(name)));
    return Declarations.of(kept);
  }

  /** Returns the start about the data's origin. A file's noise stays even if none was asked for. */
  public Mixture mixture(Schema schema, Summary summary, boolean applied) {
    int[] levelCounts = summary.levelCounts();
    if (document.dimension() != summary.dimension()
        || document.nominal().size() != levelCounts.length) {
      throw refusal("does not have the data's columns: use a start that was made for these data");
    }
    List<RecordedColumn> own = document.schema().recorded();
    for (int j = 0; j < own.size(); j++) {
      Predicate<DeclarationKeyword> shaping =
          word ->
              (word.isKind() && word != DeclarationKeyword.NUMBER)
                  || word == DeclarationKeyword.POWER
                  || word == DeclarationKeyword.REFERENCE
                  || word == DeclarationKeyword.POINT;
      if (!own.get(j)
          .declaration()
          .only(shaping)
          .equals(schema.recorded().get(j).declaration().only(shaping))) {
        throw refusal(
            "gives column '"
                + schema.numericNames().get(j)
                + "' another kind, power or point mass than the option columns does: leave those"
                + " words out, or use a start that was made with them");
      }
    }
    UniformNoise ofData = UniformNoise.over(summary, schema.recorded());
    UniformNoise given = applied ? MixtureCodec.box(document, schema.origin(), levelCounts) : null;
    UniformNoise box = document.noise() == null ? null : given == null ? ofData : given;
    Mixture mixture =
        MixtureCodec.read(document, schema.origin(), levelCounts, box, "the start file " + name);
    if (box != null || !settings.get(Options.NOISE)) {
      return mixture;
    }
    if (applied) {
      throw refusal("has no noise, and with no iteration none can be added: leave out -noise");
    }
    double[] weights =
        Arrays.copyOf(Vectors.scaled(1 - NOISE_WEIGHT, mixture.weights()), clusters() + 1);
    weights[clusters()] = NOISE_WEIGHT;
    return mixture.withNoise(weights, ofData);
  }

  /** Returns the specification under which the start's parameters are counted if it is applied. */
  Specification specification(List<ProductFamily.Member> members, Mixture mixture) {
    ProductFamily.Member searched = ProductFamily.searched(members);
    return searched
        .definition()
        .specificationOf(
            mixture.factor(members.indexOf(searched)),
            document.covarianceModel().orElse(settings.get(Options.COVARIANCE)));
  }
}
