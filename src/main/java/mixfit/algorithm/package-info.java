/** Internal: the driver, EM and its cousins, stopping and acceleration. */
@NullMarked
package mixfit.algorithm;

import org.jspecify.annotations.NullMarked;
