/** Turns a result into JSON, CSV, HTML and terminal text. */
@NullMarked
package evovol.report;

import org.jspecify.annotations.NullMarked;
