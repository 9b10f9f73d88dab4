/** Users' files to checked markets. All the guessing of vendors' layouts and units is here. */
@NullMarked
package evovol.load;

import org.jspecify.annotations.NullMarked;
