/** Fitted models as files, and as models again. */
@NullMarked
package evovol.model.saved;

import org.jspecify.annotations.NullMarked;
