/** Mixture models as Weka clusterers. */
@NullMarked
package weka.clusterers;

import org.jspecify.annotations.NullMarked;
