package mixfit.host;

import java.nio.file.Path;
import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.reading.ReadingNote;
import mixfit.warning.Warning;

/** The file that the option centres names. */
public final class CentresFile {
  private CentresFile() {}

  /**
   * Returns the settings' file.
   *
   * @throws BadInputException if they name none
   */
  public static Path of(Settings settings) {
    return settings
        .find(Options.CENTRES)
        .orElseThrow(
            () ->
                new BadInputException(
                    "A registration needs a second point set: name its file in the option"
                        + " centres."));
  }

  /** Returns a model with the doubts about its centres' file among its warnings. */
  public static ModelDocument withDoubts(ModelDocument model, List<ReadingNote> notes) {
    // Points are often saved without names, and a match by position has its own warning.
    return model.withWarningsFirst(
        Warning.texts(
            notes.stream()
                .filter(note -> note.isDoubtful() && !(note instanceof ReadingNote.NoHeader))
                .map(InCentresFile::new)
                .toList()));
  }

  /** The warning is about a registration's centres, not about the rows. */
  private record InCentresFile(Warning warning) implements Warning {
    @Override
    public String text() {
      return "In the centres file: " + warning.text();
    }
  }
}
