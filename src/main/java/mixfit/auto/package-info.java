/**
 * Chooses each column's kind and power, and whether it is common, by rival searches on a sample.
 */
@NullMarked
package mixfit.auto;

import org.jspecify.annotations.NullMarked;
