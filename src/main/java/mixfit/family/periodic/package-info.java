/** Internal: von Mises columns, for hours, days and angles. */
@NullMarked
package mixfit.family.periodic;

import org.jspecify.annotations.NullMarked;
