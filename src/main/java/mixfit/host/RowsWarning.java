package mixfit.host;

import java.util.List;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** What the analyst should know of saved rows. */
sealed interface RowsWarning extends Warning {
  int NAMES_SHOWN = 8;

  /** The input has a column with the name of an added one. */
  record Prefixed(String prefix) implements RowsWarning {
    @Override
    public String text() {
      return Words.format(
          "The data have a column with the name of a score, so the saved scores are called %s%s and"
              + " so on.",
          prefix, AddedColumns.CLUSTER);
    }
  }

  /** A file of saved rows was fitted again, scores and all. */
  record ScoresFitted(List<String> columns) implements RowsWarning {
    @Override
    public String text() {
      return Words.columnsAre(columns, NAMES_SHOWN)
          + " named like the scores that an earlier fit saved beside its rows, and took part in"
          + " this fit: leave such scores out, or the fit repeats the earlier clusters.";
    }
  }
}
