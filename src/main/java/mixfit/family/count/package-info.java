/** Internal: Poisson and negative binomial columns. */
@NullMarked
package mixfit.family.count;

import org.jspecify.annotations.NullMarked;
