/** Internal: the subset of rows that the driver screens in place of the whole input. */
@NullMarked
package mixfit.spark.screening;

import org.jspecify.annotations.NullMarked;
