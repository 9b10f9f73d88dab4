package evovol.data.check;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One fault, or suspected fault, in a market's data.
 *
 * @param date of the first row affected, or its number from 1 in a file without dates
 * @param column the heading in the file
 * @param value as the file has it; null where that is no number
 * @param finding what is wrong and the likely cause, in sentences
 * @param action one of the four below
 * @param check the kind of fault, as data.check.off names it
 */
public record DataCheck(
    String date,
    String column,
    @Nullable Double value,
    String finding,
    String action,
    String check) {

  /** The value is used as it stands. */
  public static final String NAMED = "named";

  /** The same, as the user says that it is real. */
  public static final String ACCEPTED = "accepted";

  /** The row is used, with its values changed. */
  public static final String REPAIRED = "repaired";

  /** The row is not in the market. */
  public static final String LEFT_OUT = "left out";

  /** Row numbers sort by their length first; ISO dates all have the same. */
  static final Comparator<String> DAYS =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  DataCheck with(String otherAction) {
    return new DataCheck(date, column, value, finding, otherAction, check);
  }

  /** The finding behind its date or row. */
  public String sentence() {
    return (date.contains("-") ? "" : "row ") + date + ": " + finding;
  }
}
