package elki.classification.mixture;

import elki.classification.AbstractClassifier;
import elki.clustering.mixture.VectorClassifier;
import elki.data.ClassLabel;
import elki.data.NumberVector;
import elki.data.type.TypeInformation;
import elki.data.type.TypeUtil;
import elki.database.Database;
import elki.database.ids.DBIDIter;
import elki.database.relation.Relation;
import elki.logging.Logging;
import elki.utilities.documentation.Description;
import elki.utilities.documentation.Reference;
import elki.utilities.documentation.Title;
import elki.utilities.optionhandling.Parameterizer;
import elki.utilities.optionhandling.parameterization.Parameterization;
import java.util.Objects;
import mixfit.discriminant.Discriminant;
import mixfit.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Classifies by one mixture with one or more components for each class. Rows labelled ? take part
 * too; {@link LabelledHoldout} keeps them out of an evaluation's tests.
 */
@Title("Mixture discriminant analysis")
@Description(
    "Classifies by a mixture whose components, covariance, tails and powers are chosen by"
        + " cross-validation.")
@Reference(
    authors = "T. Hastie, R. Tibshirani",
    title = "Discriminant analysis by Gaussian mixtures",
    booktitle = "Journal of the Royal Statistical Society B 58(1)",
    url = "https://doi.org/10.1111/j.2517-6161.1996.tb02073.x",
    bibkey = "doi:10.1111/j.2517-6161.1996.tb02073.x")
public final class MixtureDiscriminant extends AbstractClassifier<NumberVector, Void> {
  private static final Logging LOG = Logging.getLogger(MixtureDiscriminant.class);

  private final Settings settings;
  private @Nullable VectorClassifier fitted;
  private boolean warned;

  /** Takes options of the family {@link mixfit.settings.Family#AUTO}. */
  public MixtureDiscriminant(Settings settings) {
    Discriminant.check(settings);
    this.settings = settings;
  }

  @Override
  public TypeInformation[] getInputTypeRestriction() {
    return TypeUtil.array(TypeUtil.NUMBER_VECTOR_VARIABLE_LENGTH);
  }

  @Override
  public void buildClassifier(Database database, Relation<? extends ClassLabel> labels) {
    fitted = null;
    fitted = VectorClassifier.fit(database, labels, settings);
    // A classifier sees neither the holdout nor the test rows' labels. Ours leaves no ? to find.
    for (DBIDIter id = labels.iterDBIDs(); id.valid() && !warned; id.advance()) {
      if (labels.get(id) != null && !VectorClassifier.isClass(labels.get(id))) {
        warned = true;
        LOG.warning(
            "Rows labelled ? help the fit, but ELKI's own holdouts also test on them and count each"
                + " as an error: give -evaluation.holdout"
                + " elki.classification.mixture.LabelledHoldout, which tests only on rows that have"
                + " a class.");
      }
    }
  }

  @Override
  public ClassLabel classify(NumberVector vector) {
    if (fitted == null) {
      throw new IllegalStateException("No model has been built yet: call buildClassifier first.");
    }
    return fitted.classify(vector);
  }

  @Override
  public String model() {
    return fitted == null ? "No model has been built yet." : fitted.panel();
  }

  /** Reads the {@code mixture.*} options. */
  public static final class Par implements Parameterizer {
    private @Nullable Settings settings;

    @Override
    public void configure(Parameterization config) {
      settings = VectorClassifier.read(config);
    }

    @Override
    public MixtureDiscriminant make() {
      return new MixtureDiscriminant(Objects.requireNonNull(settings));
    }
  }
}
