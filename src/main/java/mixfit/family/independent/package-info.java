/** Internal: factors whose columns are independent, made from a distribution of one column. */
@NullMarked
package mixfit.family.independent;

import org.jspecify.annotations.NullMarked;
