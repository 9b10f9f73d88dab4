/** Genetic programming as Yin, O'Sullivan and Brabazon published it. */
@NullMarked
package evovol.model.paper;

import org.jspecify.annotations.NullMarked;
