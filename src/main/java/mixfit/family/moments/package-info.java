/** Internal: centred moments, the sufficient statistics of several families. */
@NullMarked
package mixfit.family.moments;

import org.jspecify.annotations.NullMarked;
