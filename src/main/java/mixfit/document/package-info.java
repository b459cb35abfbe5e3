/** Internal: a fitted model as plain values, and its JSON form. */
@NullMarked
package mixfit.document;

import org.jspecify.annotations.NullMarked;
