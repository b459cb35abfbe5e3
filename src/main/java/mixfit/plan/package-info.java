/** Internal: what a fit is to do with a table, and the table's rows packed for that. */
@NullMarked
package mixfit.plan;

import org.jspecify.annotations.NullMarked;
