/** Internal: categorical distributions over the nominal columns. */
@NullMarked
package mixfit.family.categorical;

import org.jspecify.annotations.NullMarked;
