/** What is published, as plain records that match the JSON field for field. */
@NullMarked
package evovol.result;

import org.jspecify.annotations.NullMarked;
