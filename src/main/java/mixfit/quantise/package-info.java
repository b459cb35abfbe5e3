/** Internal: vector quantisation by k-means, hard or soft. */
@NullMarked
package mixfit.quantise;

import org.jspecify.annotations.NullMarked;
