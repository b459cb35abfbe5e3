/** Internal: the plots of a fit. */
@NullMarked
package mixfit.report.plot;

import org.jspecify.annotations.NullMarked;
