/** Mixtures on Apache Spark: an estimator and model for DataFrames, and a program for files. */
@NullMarked
package mixfit.spark;

import org.jspecify.annotations.NullMarked;
