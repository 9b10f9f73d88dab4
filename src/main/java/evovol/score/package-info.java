/**
 * Losses, tests, confidence sets and value at risk. It sees forecasts, never models. {@link
 * evovol.score.Scorecard} is the entry point; a figure that is undefined is NaN, beside a reason.
 */
@NullMarked
package evovol.score;

import org.jspecify.annotations.NullMarked;
