/** Origins, windows and refits to tasks, and the tasks' outcomes back to forecasts. */
@NullMarked
package evovol.walk;

import org.jspecify.annotations.NullMarked;
