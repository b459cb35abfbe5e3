/** Internal: the search for the map, and the choice of a covariance model. */
@NullMarked
package mixfit.registration.search;

import org.jspecify.annotations.NullMarked;
