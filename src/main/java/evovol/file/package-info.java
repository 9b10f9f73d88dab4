/** Writing a file whole or not at all. */
@NullMarked
package evovol.file;

import org.jspecify.annotations.NullMarked;
