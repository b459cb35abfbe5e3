/** Internal: the Explorer's tab of mixture plots. */
@NullMarked
package weka.gui.mixture;

import org.jspecify.annotations.NullMarked;
