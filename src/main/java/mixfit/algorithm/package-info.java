/** Internal: the choice of an algorithm; the algorithms are in the packages below. */
@NullMarked
package mixfit.algorithm;

import org.jspecify.annotations.NullMarked;
