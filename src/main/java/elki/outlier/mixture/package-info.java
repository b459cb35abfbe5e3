/** Outlier scores from the density of a fitted mixture. */
@NullMarked
package elki.outlier.mixture;

import org.jspecify.annotations.NullMarked;
