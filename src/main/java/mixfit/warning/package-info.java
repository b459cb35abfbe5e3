/** Internal: warnings as values, and the one place that puts them into words. */
@NullMarked
package mixfit.warning;

import org.jspecify.annotations.NullMarked;
