/** Internal: vectors, matrices, bases and special distributions. */
@NullMarked
package mixfit.math;

import org.jspecify.annotations.NullMarked;
