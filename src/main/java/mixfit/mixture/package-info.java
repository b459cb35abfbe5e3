/** Internal: mixtures as products of factors, the E-step and the sufficient statistics. */
@NullMarked
package mixfit.mixture;

import org.jspecify.annotations.NullMarked;
