/** Internal: exponential components and their prior. */
@NullMarked
package mixfit.family.exponential;

import org.jspecify.annotations.NullMarked;
