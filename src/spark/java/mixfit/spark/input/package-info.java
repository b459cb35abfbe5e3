/** Internal: reads a DataFrame as numbered rows. */
@NullMarked
package mixfit.spark.input;

import org.jspecify.annotations.NullMarked;
