/** Writing files safely: whole or not at all, and never over an input. */
@NullMarked
package evovol.file;

import org.jspecify.annotations.NullMarked;
