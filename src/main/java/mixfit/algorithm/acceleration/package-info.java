/** Internal: extrapolation and Newton steps. */
@NullMarked
package mixfit.algorithm.acceleration;

import org.jspecify.annotations.NullMarked;
