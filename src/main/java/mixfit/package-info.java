/** Finite mixture models from plain Java. Start at {@link mixfit.MixtureFit}. */
@NullMarked
package mixfit;

import org.jspecify.annotations.NullMarked;
