package weka.clusterers;

import java.io.File;
import javax.swing.JFileChooser;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.host.CentresFile;
import mixfit.registration.RegistrationEngine;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.help.Help;
import mixfit.table.Table;
import weka.clusterers.mixture.DataFile;
import weka.clusterers.mixture.InstancesTable;
import weka.core.Instances;
import weka.core.OptionMetadata;
import weka.core.SelectedTag;
import weka.core.TechnicalInformation;
import weka.core.TechnicalInformation.Field;
import weka.gui.FilePropertyMetadata;

/**
 * Finds the map that lays a set of centres, read from a file, over the loaded rows. A row's cluster
 * is the number of its centre, counted from 0 in the file's order.
 */
public final class PointSetRegistration extends AbstractMixture {
  private static final long serialVersionUID = 1L;

  /** Returns the description that heads the option sheet. */
  public String globalInfo() {
    return "Finds the map that lays a second point set, the centres, over the loaded rows, with no"
        + " known pairs and from any turn. A row's cluster is its matching centre. The result gives"
        + " the matrix, the translation and the residual; the filter AlignPoints gives the aligned"
        + " coordinates.\n\n"
        + getTechnicalInformation();
  }

  @Override
  public TechnicalInformation getTechnicalInformation() {
    TechnicalInformation paper = new TechnicalInformation(TechnicalInformation.Type.MISC);
    paper.setValue(Field.AUTHOR, "Anand Rangarajan");
    paper.setValue(
        Field.TITLE, "Everything you always wanted to know about the EM algorithm but...");
    paper.setValue(Field.YEAR, "1998");
    return paper;
  }

  @OptionMetadata(displayName = "centres", description = Help.CENTRES, displayOrder = 20)
  @FilePropertyMetadata(fileChooserDialogType = JFileChooser.OPEN_DIALOG, directoriesOnly = false)
  public File getCentres() {
    return new File(text(Options.CENTRES));
  }

  public void setCentres(File value) {
    set(Options.CENTRES, value);
  }

  @OptionMetadata(displayName = "transform", description = Help.TRANSFORM, displayOrder = 30)
  public SelectedTag getTransform() {
    return choice(Options.TRANSFORM);
  }

  public void setTransform(SelectedTag value) {
    set(Options.TRANSFORM, value);
  }

  @OptionMetadata(displayName = "covariance", description = Help.COVARIANCE, displayOrder = 40)
  public SelectedTag getCovariance() {
    return choice(Options.COVARIANCE);
  }

  public void setCovariance(SelectedTag value) {
    set(Options.COVARIANCE, value);
  }

  @Override
  Family family() {
    return Family.REGISTRATION;
  }

  @Override
  ModelDocument fit(Table table, Settings settings, Progress progress) {
    DataFile file =
        new DataFile(CentresFile.of(settings).toString(), origin().settings().conventions());
    Instances centres = file.read();
    centres.setClassIndex(-1);
    return CentresFile.withDoubts(
        RegistrationEngine.fit(table, new InstancesTable(centres), settings, progress),
        file.notes());
  }

  /** Runs Weka's command line for this clusterer. */
  public static void main(String[] arguments) {
    MixtureCommandLine.run(new PointSetRegistration(), arguments);
  }
}
