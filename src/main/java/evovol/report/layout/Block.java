package evovol.report.layout;

/** One piece of a page. */
public interface Block {
  /** HTML in which all text is already escaped. */
  String markup();

  /** Whether it has nothing to show, as a table with no rows. */
  default boolean blank() {
    return false;
  }
}
