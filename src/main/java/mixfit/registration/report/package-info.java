/** Internal: a registration's own tables and plots. */
@NullMarked
package mixfit.registration.report;

import org.jspecify.annotations.NullMarked;
