/** Parameters to a plan, the plan to tasks, and tasks to a result. It owns every date. */
@NullMarked
package evovol.experiment;

import org.jspecify.annotations.NullMarked;
