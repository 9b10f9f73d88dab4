/** Users' files to checked markets. All the guessing of vendors' layouts and units is here. */
@NullMarked
package evovol.data.load;

import org.jspecify.annotations.NullMarked;
