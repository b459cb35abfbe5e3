/** What to fit and how: the options, their choices, and the error that bad input raises. */
@NullMarked
package mixfit.settings;

import org.jspecify.annotations.NullMarked;
