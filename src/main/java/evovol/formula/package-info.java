/** An expression over named columns: parse, evaluate, simplify, fit its constants and print. */
@NullMarked
package evovol.formula;

import org.jspecify.annotations.NullMarked;
