package elki.clustering.mixture;

import elki.utilities.documentation.Description;
import elki.utilities.documentation.Reference;
import elki.utilities.documentation.Title;
import mixfit.settings.Family;
import mixfit.settings.Settings;

/**
 * Finds the groups in a table. It infers each column's kind, and tries t components, powers, factor
 * covariances and common columns as rivals to the plain Gaussian mixture.
 */
@Title("Automatic mixture")
@Description("Finds the groups and their number, allowing for skew, heavy tails, counts and ties.")
@Reference(
    authors = "D. Peel, G. J. McLachlan",
    title = "Robust mixture modelling using the t distribution",
    booktitle = "Statistics and Computing 10(4)",
    url = "https://doi.org/10.1023/A:1008981510081",
    bibkey = "DBLP:journals/sac/PeelM00")
public final class AutoMixture extends AbstractMixture {
  /**
   * Creates the algorithm.
   *
   * @param settings options of the family {@link Family#AUTO}
   * @param soft whether to keep each row's memberships, as a child of the clustering
   */
  public AutoMixture(Settings settings, boolean soft) {
    super(Family.AUTO, settings, soft);
  }

  /** Reads the {@code mixture.*} options. */
  public static final class Par extends FamilyPar {
    /** Starts from the defaults. */
    public Par() {
      super(Family.AUTO);
    }

    @Override
    public AutoMixture make() {
      return new AutoMixture(settings, soft);
    }
  }
}
