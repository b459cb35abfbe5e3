/** Internal: point-set registration, an application of the core. */
@NullMarked
package mixfit.registration;

import org.jspecify.annotations.NullMarked;
