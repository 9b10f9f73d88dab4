/** What Java programs may rely on. Every other package can change from one release to the next. */
@NullMarked
package evovol.api;

import org.jspecify.annotations.NullMarked;
