/** The unit of work, what runs it, and the journal that remembers it. */
@NullMarked
package evovol.experiment.task;

import org.jspecify.annotations.NullMarked;
