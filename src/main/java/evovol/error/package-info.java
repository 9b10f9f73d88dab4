/** The error for bad input, and the suggestions that go in its message. */
@NullMarked
package evovol.error;

import org.jspecify.annotations.NullMarked;
