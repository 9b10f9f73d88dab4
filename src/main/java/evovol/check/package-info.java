/**
 * Checks a market's values between reading and modelling. A repair is certain, and uses only its
 * own row and earlier ones. What is merely suspicious is named, from any rows, and left as it is.
 */
@NullMarked
package evovol.check;

import org.jspecify.annotations.NullMarked;
