/** Internal: starting values, from scratch and from neighbouring fits. */
@NullMarked
package mixfit.start;

import org.jspecify.annotations.NullMarked;
