/** Internal: a host's rows and columns, and how they become blocks. */
@NullMarked
package mixfit.table;

import org.jspecify.annotations.NullMarked;
