package evovol.check;

import org.jspecify.annotations.Nullable;

/**
 * One fault, or suspected fault, in a market's data.
 *
 * @param date of the first row affected, or its number from 1 in a file without dates
 * @param column the heading in the file
 * @param value as the file has it; null where that is no number
 * @param finding what is wrong and the likely cause, in sentences
 * @param action repaired, left out, or named when the data are used as they are
 * @param check the kind of fault, as data.check.off names it
 */
public record DataCheck(
    String date,
    String column,
    @Nullable Double value,
    String finding,
    String action,
    String check) {

  /** The action when nothing was changed. */
  public static final String NAMED = "named";
}
