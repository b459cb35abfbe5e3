/** Internal: what one reading shows of the columns: ranges, resolution and dependencies. */
@NullMarked
package mixfit.table.profile;

import org.jspecify.annotations.NullMarked;
