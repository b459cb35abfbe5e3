/** Internal: the programs that {@code examples/run} starts. They are in neither plugin. */
@NullMarked
package mixfit.examples;

import org.jspecify.annotations.NullMarked;
