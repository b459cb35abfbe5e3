/** Internal: variational Bayes. */
@NullMarked
package mixfit.algorithm.variational;

import org.jspecify.annotations.NullMarked;
