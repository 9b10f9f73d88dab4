/**
 * Losses, tests and confidence sets. It sees forecasts, never models. {@link
 * evovol.score.Scorecard} is the entry point; a figure that is undefined is NaN, beside a reason.
 */
@NullMarked
package evovol.score;

import org.jspecify.annotations.NullMarked;
