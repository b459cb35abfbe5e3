/** Internal: covariance matrices, their fourteen structures, and the M-step under each. */
@NullMarked
package mixfit.family.gaussian.covariance;

import org.jspecify.annotations.NullMarked;
