package mixfit.spark.input;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One row of the input.
 *
 * @param id its number in the whole input, from 0
 * @param numbers NaN where a cell is missing or is not a number
 * @param texts null where a cell is missing or never was text
 */
@SuppressWarnings("ArrayRecordComponent")
public record InputRow(long id, double[] numbers, @Nullable String[] texts, double weight)
    implements Serializable {}
