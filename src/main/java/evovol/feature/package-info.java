/**
 * Features: daily numbers defined by formula text, such as {@code mean(vol, 5)}. The definition
 * that a reader sees is the one that is computed, saved and exported.
 */
@NullMarked
package evovol.feature;

import org.jspecify.annotations.NullMarked;
