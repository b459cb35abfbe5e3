/** Internal. Times mixfit beside other mixture fitters: {@code examples/run benchmark}. */
@NullMarked
package mixfit.examples.benchmark;

import org.jspecify.annotations.NullMarked;
