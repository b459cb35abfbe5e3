/** Internal: the uniform noise component. */
@NullMarked
package mixfit.family.noise;

import org.jspecify.annotations.NullMarked;
