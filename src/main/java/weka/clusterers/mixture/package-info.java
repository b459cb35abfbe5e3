/** Internal: Weka's rows, options and command line, as mixfit needs them. */
@NullMarked
package weka.clusterers.mixture;

import org.jspecify.annotations.NullMarked;
