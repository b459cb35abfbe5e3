/** Internal: the options' help texts. */
@NullMarked
package mixfit.settings.help;

import org.jspecify.annotations.NullMarked;
