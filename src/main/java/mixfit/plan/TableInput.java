package mixfit.plan;

import java.util.List;
import java.util.function.Function;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.warning.Warning;

/** A table in this JVM, which is screened and packed whole. */
public record TableInput(Table table) implements Input {

  @Override
  public Screening screen(Function<Table, Screening> screen) {
    return screen.apply(table);
  }

  @Override
  public Table rowsAtHand() {
    return table;
  }

  @Override
  public boolean isAtHand() {
    return true;
  }

  @Override
  public int distinctRows(Screening screening, int atMost) {
    return screening.distinctRows(atMost);
  }

  @Override
  public long rowsInHeap() {
    return table.rows();
  }

  @Override
  public Dataset pack(Schema schema, Workers workers) {
    return new Rows(schema.pack(table), schema.levelCounts(), workers);
  }

  @Override
  public List<Warning> warnings(Screening screening, Summary packed) {
    return screening.warnings();
  }
}
