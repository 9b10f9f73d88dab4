/**
 * The functions of a formula over whole {@code float} columns, for searches. Each kernel exists
 * twice, on the Vector API and as a plain loop, and the two give the same bits.
 */
@NullMarked
package evovol.formula.kernel;

import org.jspecify.annotations.NullMarked;
