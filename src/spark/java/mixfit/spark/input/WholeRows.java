package mixfit.spark.input;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * An input with all its columns, to be handed back beside the scores. A partition need not hold
 * consecutive rows.
 */
public record WholeRows(List<String> names, JavaRDD<Line> lines) {

  /**
   * A row twice: to be scored, and to be written.
   *
   * @param texts one for each of the names; empty if missing
   */
  public record Line(InputRow row, List<String> texts) {}
}
