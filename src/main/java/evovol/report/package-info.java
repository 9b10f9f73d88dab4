/** Turns a result into HTML and terminal text. */
@NullMarked
package evovol.report;

import org.jspecify.annotations.NullMarked;
