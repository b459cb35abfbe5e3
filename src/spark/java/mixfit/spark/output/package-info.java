/** Internal: the files that the command line writes. */
@NullMarked
package mixfit.spark.output;

import org.jspecify.annotations.NullMarked;
