/**
 * Checks a market's values between reading and modelling. What the file itself settles is repaired,
 * from its own row and earlier ones. What is merely suspicious, by any rows, is a doubt: it stays
 * as it is unless the user rejects it, and {@code experiment} works out whether it moves the
 * answer.
 */
@NullMarked
package evovol.data.check;

import org.jspecify.annotations.NullMarked;
