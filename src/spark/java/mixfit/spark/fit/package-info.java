/** Internal: hands Spark's rows to the engine. */
@NullMarked
package mixfit.spark.fit;

import org.jspecify.annotations.NullMarked;
