package mixfit.engine;

import java.util.List;
import mixfit.table.Column;
import mixfit.table.Schema;

/**
 * What the columns of packed rows stand for.
 *
 * @param origin what was subtracted from each numeric column in packing
 */
@SuppressWarnings("ArrayRecordComponent")
public record Coding(List<String> numeric, List<Column> nominal, double[] origin) {

  public static Coding of(Schema schema) {
    return new Coding(schema.numericNames(), schema.nominalColumns(), schema.origin());
  }
}
