package elki.clustering.mixture;

import elki.logging.Logging;
import elki.utilities.documentation.Description;
import elki.utilities.documentation.Reference;
import elki.utilities.documentation.Title;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.host.CentresFile;
import mixfit.registration.RegistrationEngine;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Table;
import mixfit.table.reading.Source;
import mixfit.table.reading.TableReader;

/**
 * Finds the map that lays a set of centres, read from a file, over the database's vectors. Each
 * centre is a cluster, in the file's order, whose {@code EMModel} lies where the map puts it.
 */
@Title("Point-set registration")
@Description("Finds the map that lays a second point set over the data, with no known pairs.")
@Reference(
    authors = "A. Rangarajan",
    title = "Everything you always wanted to know about the EM algorithm but...",
    booktitle = "Manuscript, 17 September 1998",
    bibkey = "misc/Rangarajan98")
public final class PointSetRegistration extends AbstractMixture {
  /**
   * Creates the algorithm.
   *
   * @param settings options of the family {@link Family#REGISTRATION}, which name the centres' file
   * @param soft whether to keep each row's memberships, which takes rows times centres numbers
   */
  public PointSetRegistration(Settings settings, boolean soft) {
    super(Family.REGISTRATION, settings, soft);
  }

  @Override
  ModelDocument estimate(RelationTable table, Settings options, Progress progress) {
    TableReader reader =
        TableReader.open(
            Source.of(CentresFile.of(options)), table.origin().settings().conventions());
    double[][] rows = reader.readAll().toArray(double[][]::new);
    Logging.getLogger(PointSetRegistration.class).warning(reader.account());
    Table centres = ArrayTable.of(reader.columns(), rows);
    return CentresFile.withDoubts(
        RegistrationEngine.fit(table, centres, options, progress), reader.notes());
  }

  /** Reads the {@code mixture.*} options. */
  public static final class Par extends FamilyPar {
    /** Starts from the defaults. */
    public Par() {
      super(Family.REGISTRATION);
    }

    @Override
    public PointSetRegistration make() {
      return new PointSetRegistration(settings, soft);
    }
  }
}
