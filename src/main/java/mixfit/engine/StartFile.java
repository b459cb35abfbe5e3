package mixfit.engine;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import mixfit.data.Summary;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.family.Families;
import mixfit.family.noise.UniformNoise;
import mixfit.math.Vectors;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.scoring.MixtureCodec;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Table;
import mixfit.table.screening.Screening;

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
    if (!document.family().equals(family) && !document.definition().name().equals(family)) {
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

  /** Screens a table for this model's columns. */
  public Screening screen(Table table) {
    return Screening.forModel(
        table,
        Families.of(settings.family()).rules(),
        document.attributes(),
        document.dimension(),
        document.nominalColumns(),
        name);
  }

  /** Returns the start about the data's origin. A file's noise stays even if none was asked for. */
  public Mixture mixture(Coding coding, Summary summary, boolean applied) {
    int[] levelCounts = summary.levelCounts();
    if (document.dimension() != summary.dimension()
        || document.nominal().size() != levelCounts.length) {
      throw refusal("does not have the data's columns: use a start that was made for these data");
    }
    UniformNoise ofData = UniformNoise.over(summary);
    UniformNoise own = applied ? MixtureCodec.box(document, coding.origin(), levelCounts) : null;
    UniformNoise box = document.noise() == null ? null : own == null ? ofData : own;
    Mixture mixture =
        MixtureCodec.read(document, coding.origin(), levelCounts, box, "the start file " + name);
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
  Specification specification(FamilyDefinition family, Mixture mixture) {
    return family.specifications().stream()
        .filter(it -> it.name() != null && it.name().equalsIgnoreCase(document.covariance()))
        .findAny()
        .orElseGet(() -> family.specificationOf(mixture.factor(0), settings));
  }
}
