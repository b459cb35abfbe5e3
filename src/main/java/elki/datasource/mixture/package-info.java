/** A database connection that reads tables as people save them. */
@NullMarked
package elki.datasource.mixture;

import org.jspecify.annotations.NullMarked;
