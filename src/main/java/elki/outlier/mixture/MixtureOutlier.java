package elki.outlier.mixture;

import elki.clustering.mixture.AbstractMixture;
import elki.clustering.mixture.GaussianMixture;
import elki.data.type.TypeInformation;
import elki.database.Database;
import elki.database.relation.DoubleRelation;
import elki.math.DoubleMinMax;
import elki.outlier.OutlierAlgorithm;
import elki.result.outlier.BasicOutlierScoreMeta;
import elki.result.outlier.OutlierResult;
import elki.utilities.documentation.Description;
import elki.utilities.documentation.Title;
import elki.utilities.optionhandling.OptionID;
import elki.utilities.optionhandling.Parameterizer;
import elki.utilities.optionhandling.parameterization.Parameterization;
import elki.utilities.optionhandling.parameters.ObjectParameter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores each row by -ln sum(weight x density) over the components of a fitted mixture: the higher,
 * the more outlying. A noise component keeps outliers from distorting the fit, but is not in the
 * sum.
 */
@Title("Mixture outlier scores")
@Description("Scores rows by a fitted mixture's density; add mixture.noise for a robust fit.")
public final class MixtureOutlier implements OutlierAlgorithm {
  private final AbstractMixture mixture;

  /** Creates the algorithm from the mixture to fit, such as a {@link GaussianMixture}. */
  public MixtureOutlier(AbstractMixture mixture) {
    this.mixture = mixture;
  }

  @Override
  public TypeInformation[] getInputTypeRestriction() {
    return mixture.getInputTypeRestriction();
  }

  /** Takes the whole database, which may have no relation of vectors if all is nominal. */
  @Override
  public OutlierResult autorun(Database database) {
    return run(database);
  }

  /** Fits the mixture to the database's numeric columns, and scores every row. */
  public OutlierResult run(Database database) {
    DoubleRelation scores = mixture.outlierScores(database);
    DoubleMinMax range = new DoubleMinMax();
    scores.forEachDouble((id, score) -> range.put(score));
    return new OutlierResult(new BasicOutlierScoreMeta(range.getMin(), range.getMax()), scores);
  }

  /** Reads the mixture and its options. */
  public static final class Par implements Parameterizer {
    private static final OptionID FAMILY_ID =
        new OptionID("mixture.family", "The mixture whose density scores the rows.");

    private @Nullable AbstractMixture mixture;

    @Override
    public void configure(Parameterization config) {
      new ObjectParameter<AbstractMixture>(FAMILY_ID, AbstractMixture.class, GaussianMixture.class)
          .grab(config, value -> mixture = value);
    }

    @Override
    public MixtureOutlier make() {
      return new MixtureOutlier(Objects.requireNonNull(mixture));
    }
  }
}
