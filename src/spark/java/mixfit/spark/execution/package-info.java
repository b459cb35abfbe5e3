/** Internal: passes over cached blocks as Spark jobs, with sums in a fixed order. */
@NullMarked
package mixfit.spark.execution;

import org.jspecify.annotations.NullMarked;
