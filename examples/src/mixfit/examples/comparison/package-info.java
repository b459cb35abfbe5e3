/** Internal: how well the default search recovers simulated mixtures, beside its peers. */
@NullMarked
package mixfit.examples.comparison;

import org.jspecify.annotations.NullMarked;
