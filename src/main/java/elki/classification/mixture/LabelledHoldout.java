package elki.classification.mixture;

import elki.clustering.mixture.VectorClassifier;
import elki.data.ClassLabel;
import elki.datasource.bundle.MultipleObjectsBundle;
import elki.evaluation.classification.holdout.AbstractHoldout;
import elki.evaluation.classification.holdout.Holdout;
import elki.evaluation.classification.holdout.StratifiedCrossValidation;
import elki.evaluation.classification.holdout.TrainingAndTestSet;
import elki.logging.Logging;
import elki.utilities.documentation.Description;
import elki.utilities.documentation.Title;
import elki.utilities.exceptions.AbortException;
import elki.utilities.optionhandling.OptionID;
import elki.utilities.optionhandling.Parameterizer;
import elki.utilities.optionhandling.parameterization.Parameterization;
import elki.utilities.optionhandling.parameters.ObjectParameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * Divides only the rows that have a class, by one of ELKI's holdouts. Rows labelled ? join every
 * training set, with null for a label, and are never tested. For {@link MixtureDiscriminant}.
 */
@Title("Holdout of the labelled rows")
@Description("Tests only on rows that have a class. Rows labelled ? join every training set.")
public final class LabelledHoldout implements Holdout {
  private static final Logging LOG = Logging.getLogger(LabelledHoldout.class);

  private final Holdout division;
  private MultipleObjectsBundle unlabelled = new MultipleObjectsBundle();

  /** Takes the holdout that divides the labelled rows. */
  public LabelledHoldout(Holdout division) {
    this.division = division;
  }

  @Override
  public void initialize(MultipleObjectsBundle bundle) {
    int classColumn = AbstractHoldout.findClassLabelColumn(bundle);
    List<Integer> known = new ArrayList<>();
    List<Integer> unknown = new ArrayList<>();
    for (int i = 0; classColumn >= 0 && i < bundle.dataLength(); i++) {
      (VectorClassifier.isClass((ClassLabel) bundle.data(i, classColumn)) ? known : unknown).add(i);
    }
    if (known.isEmpty()) {
      throw new AbortException(
          "No row has a class to test on: name the column of classes with -table.class, or with"
              + " ClassLabelFilter, and label some rows.");
    }
    unlabelled = rows(bundle, unknown);
    Collections.fill(unlabelled.getColumn(classColumn), null);
    division.initialize(rows(bundle, known));
    if (!unknown.isEmpty()) {
      LOG.warning(
          Words.format(
              "Testing on the %s with a class, and training also on the %d labelled ?.",
              Words.count(known.size(), "row"), unknown.size()));
    }
  }

  private static MultipleObjectsBundle rows(MultipleObjectsBundle bundle, List<Integer> chosen) {
    MultipleObjectsBundle part = new MultipleObjectsBundle();
    for (int j = 0; j < bundle.metaLength(); j++) {
      List<?> column = bundle.getColumn(j);
      part.appendColumn(bundle.meta(j), new ArrayList<>(chosen.stream().map(column::get).toList()));
    }
    return part;
  }

  /** Returns the next partition, or null after the last. */
  @Override
  public @Nullable TrainingAndTestSet nextPartitioning() {
    TrainingAndTestSet labelled = division.nextPartitioning();
    if (labelled == null) {
      return null;
    }
    MultipleObjectsBundle training = new MultipleObjectsBundle();
    for (int j = 0; j < unlabelled.metaLength(); j++) {
      List<@Nullable Object> column = new ArrayList<>(labelled.getTraining().getColumn(j));
      column.addAll(unlabelled.getColumn(j));
      training.appendColumn(unlabelled.meta(j), column);
    }
    return new TrainingAndTestSet(training, labelled.getTest(), labelled.getLabels());
  }

  @Override
  @SuppressWarnings("NonApiType") // ELKI's signature.
  public ArrayList<ClassLabel> getLabels() {
    return division.getLabels();
  }

  @Override
  public int numberOfPartitions() {
    return division.numberOfPartitions();
  }

  /** Reads {@code holdout.labelled}, and that holdout's options. */
  public static final class Par implements Parameterizer {
    private static final OptionID DIVISION_ID =
        new OptionID("holdout.labelled", "The holdout that divides the rows that have a class.");

    private @Nullable Holdout division;

    @Override
    public void configure(Parameterization config) {
      new ObjectParameter<Holdout>(DIVISION_ID, Holdout.class, StratifiedCrossValidation.class)
          .grab(config, value -> division = value);
    }

    @Override
    public LabelledHoldout make() {
      return new LabelledHoldout(Objects.requireNonNull(division));
    }
  }
}
