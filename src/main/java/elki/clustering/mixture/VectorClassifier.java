package elki.clustering.mixture;

import elki.data.ClassLabel;
import elki.data.NumberVector;
import elki.data.SparseNumberVector;
import elki.data.type.TypeUtil;
import elki.database.Database;
import elki.database.ids.DBIDIter;
import elki.database.relation.Relation;
import elki.logging.Logging;
import elki.utilities.exceptions.AbortException;
import elki.utilities.optionhandling.parameterization.Parameterization;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import mixfit.discriminant.Discriminant;
import mixfit.discriminant.Labels;
import mixfit.document.Classes;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.host.Reports;
import mixfit.math.Vectors;
import mixfit.scoring.ClassScorer;
import mixfit.scoring.Scorer;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.Column;
import mixfit.warning.Warning;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * Internal: the work of ELKI's classifier, beside the classes that read ELKI's rows and options.
 */
public final class VectorClassifier {
  private static final Logging LOG = Logging.getLogger(VectorClassifier.class);

  /** The label of a row whose class is unknown. */
  private static final String UNKNOWN = "?";

  private final ModelDocument document;
  private final ClassScorer scorer;
  private final List<ClassLabel> classes;
  private final int dimension;
  private final AtomicBoolean told = new AtomicBoolean();

  private VectorClassifier(
      Database database, Relation<? extends ClassLabel> labels, Settings settings) {
    RelationTable all = RelationTable.of(database);
    // ELKI hands a classifier one vector to classify, so no other relation may take part.
    RelationTable table =
        RelationTable.of(
            database.<NumberVector>getRelation(TypeUtil.NUMBER_VECTOR_VARIABLE_LENGTH));
    dimension = table.columns().size();
    Map<String, ClassLabel> byName = new HashMap<>();
    List<@Nullable String> names = new ArrayList<>();
    for (DBIDIter id = table.ids().iter(); id.valid(); id.advance()) {
      ClassLabel label = labels.get(id);
      boolean known = isClass(label);
      names.add(known ? label.toString() : null);
      if (known) {
        byName.put(label.toString(), label);
      }
    }
    List<Warning> warnings = new ArrayList<>(table.warnings());
    if (all.columns().size() > dimension) {
      warnings.add(
          new ParserWarning.OutsideTheVector(
              all.columns().stream().skip(dimension).map(Column::name).toList()));
    }
    try (LoggedProgress progress = new LoggedProgress(LOG)) {
      document =
          Discriminant.fit(table, Labels.of("class", names), settings, progress)
              .withWarningsFirst(Warning.texts(warnings));
    }
    document.warnings().forEach(LOG::warning);
    Classes fitted = Objects.requireNonNull(document.section(SectionType.CLASSES));
    classes = fitted.levels().stream().map(it -> Objects.requireNonNull(byName.get(it))).toList();
    scorer =
        new ClassScorer(
            Scorer.of(document).bind(table.columns()),
            fitted,
            fault -> {
              if (told.compareAndSet(false, true)) {
                LOG.warning(ClassScorer.LEFT_OUT + fault);
              }
            });
  }

  public static VectorClassifier fit(
      Database database, Relation<? extends ClassLabel> labels, Settings settings) {
    return AbstractMixture.abortOnRefusal(() -> new VectorClassifier(database, labels, settings));
  }

  /** Tells whether a label names a class. */
  public static boolean isClass(@Nullable ClassLabel label) {
    return label != null && !label.toString().equals(UNKNOWN);
  }

  /** Reads a classifier's options. */
  public static Settings read(Parameterization config) {
    return MixtureParameters.read(
        Family.AUTO, Discriminant.OPTIONS, Discriminant.COMPONENTS_HELP, config);
  }

  public ClassLabel classify(NumberVector vector) {
    if (vector.getDimensionality() != dimension && !(vector instanceof SparseNumberVector)) {
      throw new AbortException(
          Words.format(
              "The row has %d values, but the classifier was built on %d: give the same columns.",
              vector.getDimensionality(), dimension));
    }
    double[] row = IntStream.range(0, dimension).mapToDouble(vector::doubleValue).toArray();
    return AbstractMixture.abortOnRefusal(
        () -> classes.get(Vectors.indexOfLargest(scorer.probabilities(row))));
  }

  public String panel() {
    return Reports.text(document);
  }
}
