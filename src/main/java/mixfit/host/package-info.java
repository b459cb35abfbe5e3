/** Internal: what the adapters share, and the choice of the application of a model. */
@NullMarked
package mixfit.host;

import org.jspecify.annotations.NullMarked;
