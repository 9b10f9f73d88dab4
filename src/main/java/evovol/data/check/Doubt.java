package evovol.data.check;

/**
 * A suspicious value that the file does not settle, and that the user has not ruled on.
 *
 * @param remedy what data.reject would do about it, as in "its prices are left out"
 */
public record Doubt(DataCheck found, String remedy) {
  /** Whether it lies after a row. */
  public boolean isAfter(String label) {
    return DataCheck.DAYS.compare(found.date(), label) > 0;
  }
}
