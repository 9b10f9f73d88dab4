/** The output folder: its JSON and CSV files, written whole and read back. */
@NullMarked
package evovol.store;

import org.jspecify.annotations.NullMarked;
