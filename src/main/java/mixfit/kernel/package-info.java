/** Internal. The arithmetic on one block of rows: portable, and with the Vector API. */
@NullMarked
package mixfit.kernel;

import org.jspecify.annotations.NullMarked;
