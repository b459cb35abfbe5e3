/** Internal: the choice of a registration's covariance model. */
@NullMarked
package mixfit.select.registration;

import org.jspecify.annotations.NullMarked;
