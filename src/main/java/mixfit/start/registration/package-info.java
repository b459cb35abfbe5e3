/** Internal: the search for the map from which a registration starts. */
@NullMarked
package mixfit.start.registration;

import org.jspecify.annotations.NullMarked;
