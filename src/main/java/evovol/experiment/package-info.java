/** The use cases that the commands and the API share: run, fit, forecast and compare. */
@NullMarked
package evovol.experiment;

import org.jspecify.annotations.NullMarked;
