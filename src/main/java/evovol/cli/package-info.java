/** The commands. This is the only package that prints or exits. */
@NullMarked
package evovol.cli;

import org.jspecify.annotations.NullMarked;
