/** Internal: Gaussian mixtures whose means are a map of given centres. */
@NullMarked
package mixfit.family.registration;

import org.jspecify.annotations.NullMarked;
