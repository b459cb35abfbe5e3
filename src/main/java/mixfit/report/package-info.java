/** Internal: what an application supplies to the report, and what a plain mixture does. */
@NullMarked
package mixfit.report;

import org.jspecify.annotations.NullMarked;
