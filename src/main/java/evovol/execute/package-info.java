/** Runs tasks, on threads or on a cluster, and keeps their outcomes in a journal. */
@NullMarked
package evovol.execute;

import org.jspecify.annotations.NullMarked;
