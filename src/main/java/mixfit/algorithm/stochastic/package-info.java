/** Internal: the algorithms that assign or draw labels, CEM and SEM among them. */
@NullMarked
package mixfit.algorithm.stochastic;

import org.jspecify.annotations.NullMarked;
