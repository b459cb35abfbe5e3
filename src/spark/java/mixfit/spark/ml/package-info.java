/** Internal: the stages' parameters, and the columns that a model adds to a DataFrame. */
@NullMarked
package mixfit.spark.ml;

import org.jspecify.annotations.NullMarked;
