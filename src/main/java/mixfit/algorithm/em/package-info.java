/** Internal: EM, put together from an acceleration and a stopping rule. */
@NullMarked
package mixfit.algorithm.em;

import org.jspecify.annotations.NullMarked;
