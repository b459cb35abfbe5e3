/** Internal: mixtures, their statistics and updates, whatever the components' distribution. */
@NullMarked
package mixfit.family;

import org.jspecify.annotations.NullMarked;
