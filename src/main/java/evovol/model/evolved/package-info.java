/** Our evolved models, their linear rival, and the user's own formula. Each fit is one formula. */
@NullMarked
package evovol.model.evolved;

import org.jspecify.annotations.NullMarked;
