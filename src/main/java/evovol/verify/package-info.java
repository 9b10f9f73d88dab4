/** Runs a published result again, and says what differs. */
@NullMarked
package evovol.verify;

import org.jspecify.annotations.NullMarked;
