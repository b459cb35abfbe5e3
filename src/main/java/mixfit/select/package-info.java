/** Internal: criteria, the search over cluster counts and models, and sensitivity. */
@NullMarked
package mixfit.select;

import org.jspecify.annotations.NullMarked;
