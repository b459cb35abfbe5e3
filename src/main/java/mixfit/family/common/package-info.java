/** Columns that have one distribution in every component, and so take no part in the grouping. */
@NullMarked
package mixfit.family.common;

import org.jspecify.annotations.NullMarked;
