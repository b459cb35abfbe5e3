/** Internal: a registration with its picture, its success on random scenes, and its speed. */
@NullMarked
package mixfit.examples.registration;

import org.jspecify.annotations.NullMarked;
