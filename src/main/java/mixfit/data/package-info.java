/** Internal: rows in column blocks, and the threads, samples and sums over them. */
@NullMarked
package mixfit.data;

import org.jspecify.annotations.NullMarked;
