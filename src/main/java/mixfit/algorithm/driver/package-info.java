/** Internal: the loop that runs an algorithm, with its history and trace. */
@NullMarked
package mixfit.algorithm.driver;

import org.jspecify.annotations.NullMarked;
