/**
 * Dated daily columns with roles and units, the past of them that a model may see, and its inputs.
 */
@NullMarked
package evovol.market;

import org.jspecify.annotations.NullMarked;
