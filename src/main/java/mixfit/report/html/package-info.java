/** Internal: the report as a web page. */
@NullMarked
package mixfit.report.html;

import org.jspecify.annotations.NullMarked;
