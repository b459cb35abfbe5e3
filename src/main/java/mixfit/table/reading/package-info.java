/** Internal: reads a table from a text file or a workbook, as people save them. */
@NullMarked
package mixfit.table.reading;

import org.jspecify.annotations.NullMarked;
