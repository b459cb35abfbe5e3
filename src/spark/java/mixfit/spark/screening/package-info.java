/**
 * Internal: the subset of rows that the driver screens in place of the whole input, and batches of
 * rows as tables.
 */
@NullMarked
package mixfit.spark.screening;

import org.jspecify.annotations.NullMarked;
