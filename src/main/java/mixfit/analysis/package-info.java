/** Internal: analyses of a finished fit, each of which adds a section to its document. */
@NullMarked
package mixfit.analysis;

import org.jspecify.annotations.NullMarked;
