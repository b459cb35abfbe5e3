/** Internal: the stopping rules, and the steps off saddles and plateaus. */
@NullMarked
package mixfit.algorithm.convergence;

import org.jspecify.annotations.NullMarked;
