/** Internal: what the adapters for Weka and ELKI share. */
@NullMarked
package mixfit.host;

import org.jspecify.annotations.NullMarked;
