/** Runs what a parameter file asks for, and writes its results and reports to a folder. */
@NullMarked
package evovol.publish;

import org.jspecify.annotations.NullMarked;
