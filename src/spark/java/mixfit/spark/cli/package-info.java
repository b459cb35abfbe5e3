/** Internal: the command line, and the CSV and Parquet files that it names. */
@NullMarked
package mixfit.spark.cli;

import org.jspecify.annotations.NullMarked;
