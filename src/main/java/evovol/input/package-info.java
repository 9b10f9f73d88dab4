/** What every reader and writer of users' files shares: the error for bad input, whole writes. */
@NullMarked
package evovol.input;

import org.jspecify.annotations.NullMarked;
