package mixfit.plan;

import java.util.List;
import java.util.function.Function;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.warning.Warning;

/** The rows of a fit, in this JVM or on a cluster. */
public interface Input {

  /** Applies the screen to the rows, or to an excerpt that it judges as it would judge them all. */
  Screening screen(Function<Table, Screening> screen);

  /** Returns the rows, or that excerpt of them. */
  Table rowsAtHand();

  /** Returns whether those are all the rows. */
  boolean isAtHand();

  /** Counts the rows that differ in the fit's columns, stopping at {@code atMost}. */
  int distinctRows(Screening screening, int atMost);

  /** Returns how many rows will take up this JVM's heap. */
  long rowsInHeap();

  /** Packs the rows that have a weight and an observed cell. */
  Dataset pack(Schema schema, Workers workers);

  /** Frees the rows that have been packed so far. */
  default void release() {}

  /** Returns what was set aside or left out, given the summary of the packed rows. */
  List<Warning> warnings(Screening screening, Summary packed);
}
