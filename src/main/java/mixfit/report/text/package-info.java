/** Internal: the sections of a report, and the result panel. */
@NullMarked
package mixfit.report.text;

import org.jspecify.annotations.NullMarked;
