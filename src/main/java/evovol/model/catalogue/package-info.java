/**
 * The list of every kind of model. It stands apart so that the families need not know each other.
 */
@NullMarked
package evovol.model.catalogue;

import org.jspecify.annotations.NullMarked;
