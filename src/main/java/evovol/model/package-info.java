/** The contract that every model keeps, and the catalogue. Each family has a subpackage. */
@NullMarked
package evovol.model;

import org.jspecify.annotations.NullMarked;
