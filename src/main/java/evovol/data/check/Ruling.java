package evovol.data.check;

/**
 * One entry of data.accept or data.reject.
 *
 * @param market the one that it holds for; empty if it holds for all
 * @param subject an ISO date, a row's number, or the name of a check for all that it finds
 */
public record Ruling(String market, String subject) {
  boolean holdsFor(String name) {
    return market.isEmpty() || market.equalsIgnoreCase(name);
  }

  /** As the user writes it. */
  public String text() {
    return market.isEmpty() ? subject : market + ":" + subject;
  }
}
