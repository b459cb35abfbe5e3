/** Internal: CEMM and SAGE, which update one component at a time. */
@NullMarked
package mixfit.algorithm.componentwise;

import org.jspecify.annotations.NullMarked;
