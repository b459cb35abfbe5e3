/** Internal: the registry of the families, each of which has a package below this one. */
@NullMarked
package mixfit.family;

import org.jspecify.annotations.NullMarked;
