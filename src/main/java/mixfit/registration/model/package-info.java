/** Internal: Gaussian mixtures whose means are a map of given centres. */
@NullMarked
package mixfit.registration.model;

import org.jspecify.annotations.NullMarked;
