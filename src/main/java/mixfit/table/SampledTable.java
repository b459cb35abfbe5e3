package mixfit.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Some of a table's rows.
 *
 * @param weights one for each chosen row; without them the rows keep their own
 */
@SuppressWarnings("ArrayRecordComponent")
public record SampledTable(Table whole, int[] chosen, double @Nullable [] weights)
    implements Table {
  public SampledTable(Table whole, int[] chosen) {
    this(whole, chosen, null);
  }

  /**
   * Returns about so many rows, drawn by the {@link Sampler}; or the table itself, if that would
   * save less than half of its rows that have a weight.
   */
  public static Table of(Table whole, int size, long seed) {
    double[] given = IntStream.range(0, whole.rows()).mapToDouble(whole::weight).toArray();
    if (Arrays.stream(given).filter(weight -> weight > 0).count() < 2L * size) {
      return whole;
    }
    double[] drawn = Sampler.draw(given, size, seed);
    int[] chosen = IntStream.range(0, drawn.length).filter(i -> drawn[i] > 0).toArray();
    return new SampledTable(
        whole, chosen, IntStream.of(chosen).mapToDouble(i -> drawn[i]).toArray());
  }

  @Override
  public List<Column> columns() {
    return whole.columns();
  }

  @Override
  public int rows() {
    return chosen.length;
  }

  @Override
  public void read(int row, double[] cells) {
    whole.read(chosen[row], cells);
  }

  @Override
  public double weight(int row) {
    return weights == null ? whole.weight(chosen[row]) : weights[row];
  }

  @Override
  public long number(int row) {
    return whole.number(chosen[row]);
  }

  @Override
  public String advice(Misreading misreading, String value) {
    return whole.advice(misreading, value);
  }
}
