package mixfit.host;

import java.nio.file.Path;
import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.ReadingNote;
import mixfit.warning.Warning;

/**
 * What a host knows of where a fit's rows came from.
 *
 * @param files the run's input files, which no output may replace; none if they are not known
 * @param settings with which the rows were read
 */
public record Origin(List<Path> files, ReadSettings settings, List<ReadingNote> notes) {
  /** Rows that a program or a workbench hands over. */
  public static final Origin UNKNOWN = new Origin(List.of(), ReadSettings.NONE, List.of());

  /** Returns the model with the reader's doubtful decisions before its own warnings. */
  public ModelDocument addTo(ModelDocument model) {
    return model.withWarningsFirst(
        Warning.texts(notes.stream().filter(ReadingNote::isDoubtful).toList()));
  }
}
