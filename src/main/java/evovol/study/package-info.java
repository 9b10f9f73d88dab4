/** The results of an experiment that is run for every combination of some keys' values. */
@NullMarked
package evovol.study;

import org.jspecify.annotations.NullMarked;
