/** Internal: from a table and settings to a model document, and scoring with one. */
@NullMarked
package mixfit.engine;

import org.jspecify.annotations.NullMarked;
