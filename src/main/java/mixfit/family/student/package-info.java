/** Student's t components, with the Gaussian ones as their rivals. */
@NullMarked
package mixfit.family.student;

import org.jspecify.annotations.NullMarked;
