/** A fitted model as text, LaTeX, Python, R and a spreadsheet. */
@NullMarked
package evovol.export;

import org.jspecify.annotations.NullMarked;
