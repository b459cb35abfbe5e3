/** Internal: rows in column blocks, and the pass over them. */
@NullMarked
package mixfit.data;

import org.jspecify.annotations.NullMarked;
