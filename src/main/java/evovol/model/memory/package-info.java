/** Cho and Shin's two rivals to HAR, whose memory never fades or fades slowly. */
@NullMarked
package evovol.model.memory;

import org.jspecify.annotations.NullMarked;
