/** Internal: a host's rows, and what is checked and set aside before a fit. */
@NullMarked
package mixfit.table;

import org.jspecify.annotations.NullMarked;
