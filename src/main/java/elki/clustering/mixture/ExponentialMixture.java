package elki.clustering.mixture;

import elki.utilities.documentation.Description;
import elki.utilities.documentation.Reference;
import elki.utilities.documentation.Title;
import mixfit.settings.Family;
import mixfit.settings.Settings;

/**
 * Clusters non-negative values with a mixture of exponentials, each cluster a {@code MeanModel}.
 * Within a component the columns are independent, each with density exp(-x / mean) / mean.
 */
@Title("Exponential mixture")
@Description("Fits exponentials to non-negative values, and chooses the number of clusters.")
@Reference(
    authors = "N. P. Jewell",
    title = "Mixtures of exponential distributions",
    booktitle = "The Annals of Statistics 10(2)",
    url = "https://doi.org/10.1214/aos/1176345789",
    bibkey = "doi:10.1214/aos/1176345789")
public final class ExponentialMixture extends AbstractMixture {
  /**
   * Creates the algorithm.
   *
   * @param settings options of the family {@link Family#EXPONENTIAL}
   * @param soft whether to keep each row's memberships, as a child of the clustering
   */
  public ExponentialMixture(Settings settings, boolean soft) {
    super(Family.EXPONENTIAL, settings, soft);
  }

  /** Reads the {@code mixture.*} options. */
  public static final class Par extends FamilyPar {
    /** Starts from the defaults. */
    public Par() {
      super(Family.EXPONENTIAL);
    }

    @Override
    public ExponentialMixture make() {
      return new ExponentialMixture(settings, soft);
    }
  }
}
