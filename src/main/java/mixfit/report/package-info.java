/** Internal: a fitted model for people to read, as text, plots and a web page. */
@NullMarked
package mixfit.report;

import org.jspecify.annotations.NullMarked;
