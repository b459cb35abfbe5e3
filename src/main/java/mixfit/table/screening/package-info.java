/** Internal: which columns a fit uses, and which tables it refuses. */
@NullMarked
package mixfit.table.screening;

import org.jspecify.annotations.NullMarked;
