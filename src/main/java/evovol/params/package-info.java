/** Parameter files in ECJ's dialect, read strictly, with every fault reported at once. */
@NullMarked
package evovol.params;

import org.jspecify.annotations.NullMarked;
