/** Plans the work: from origins, windows and refits to a list of tasks. */
@NullMarked
package evovol.walk;

import org.jspecify.annotations.NullMarked;
