/** Internal: from a model document to a mixture that scores rows. */
@NullMarked
package mixfit.scoring;

import org.jspecify.annotations.NullMarked;
