package mixfit.data;

import java.io.Serializable;

/**
 * Consecutive rows of a block that lack the same numeric columns. Their missing cells hold 0.
 *
 * @param to the row after the last
 * @param missing the columns, in rising order
 */
@SuppressWarnings("ArrayRecordComponent")
public record MissingPattern(int from, int to, int[] missing) implements Serializable {}
