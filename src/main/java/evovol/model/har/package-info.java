/** The HAR family: one regression on means over several horizons, with different regressors. */
@NullMarked
package evovol.model.har;

import org.jspecify.annotations.NullMarked;
