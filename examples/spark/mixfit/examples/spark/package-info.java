/** mixfit beside Spark ML's own Gaussian mixture. */
@NullMarked
package mixfit.examples.spark;

import org.jspecify.annotations.NullMarked;
