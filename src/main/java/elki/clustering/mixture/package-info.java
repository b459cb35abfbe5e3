/** Mixture models as ELKI clustering algorithms. */
@NullMarked
package elki.clustering.mixture;

import org.jspecify.annotations.NullMarked;
