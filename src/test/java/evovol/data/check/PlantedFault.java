package evovol.data.check;

import java.util.Random;

/** The kinds of fault that are planted in sound prices, each in several forms. */
public enum PlantedFault {
  SPLIT_WITH_ADJUSTED_CLOSE,
  SLIPPED_PRICE,
  CODE_FOR_A_PRICE,
  CODE_FOR_A_RETURN,
  CUT_LAST_ROW,
  UNFINISHED_LAST_ROW,
  SPLIT,
  SPLIT_IN_CLOSES_ALONE,
  PRICES_IN_ANOTHER_UNIT,
  PRINT_IN_A_BAR,
  PRINT_IN_CLOSES_ALONE,
  PRINT_IN_RV,
  RV_IN_ANOTHER_UNIT,
  RETURNS_IN_ANOTHER_UNIT,
  STALE_ROWS;

  /**
   * A faulty file.
   *
   * @param twin the same without the fault; or without its row, if that is to be left out
   * @param date of the fault's first row
   */
  public record Planted(String text, Sheet twin, String date) {}

  /** Plants it at a random place in a sheet that has rv, four prices and a volume. */
  public Planted in(Sheet sound, Random random) {
    int end = sound.size();
    int at = 30 + random.nextInt(end - (this == STALE_ROWS ? 35 : 31));
    Sheet prices = sound.prices();
    Sheet closes = sound.only("close");
    String price = Sheet.PRICES.get(random.nextInt(4));
    double split = oneOf(random, 1.5, 2, 3, 4, 5, 7, 10, 20, 1 / 2.0, 1 / 3.0, 1 / 8.0, 1 / 10.0);
    double power = oneOf(random, 10, 100, 1000, 0.1, 0.01, 0.001);
    double print = oneOf(random, 0.5, 0.7, 1.5, 2);
    Sheet returns = sound.withReturns(oneOf(random, 1, 100)).only("return");
    Sheet variances = random.nextBoolean() ? sound : sound.only("rv");
    Sheet frozen = this == STALE_ROWS && random.nextBoolean() ? sound : closes;
    Sheet twin =
        switch (this) {
          case CODE_FOR_A_RETURN, RETURNS_IN_ANOTHER_UNIT -> returns;
          case SPLIT_IN_CLOSES_ALONE, PRINT_IN_CLOSES_ALONE -> closes;
          case PRINT_IN_RV, RV_IN_ANOTHER_UNIT -> variances;
          case STALE_ROWS -> frozen;
          default -> prices;
        };
    Sheet faulty =
        switch (this) {
          case SPLIT_WITH_ADJUSTED_CLOSE ->
              prices.with("Adj Close", prices.column("close")).pricesTimes(0, at, split);
          case SLIPPED_PRICE -> prices.changed(price, at, at + 1, p -> p * power);
          case CODE_FOR_A_PRICE -> prices.set(price, at, oneOf(random, -99.99, -999, -9999, 99999));
          case CODE_FOR_A_RETURN ->
              returns.set("return", at - 1, oneOf(random, -99.99, -999, -66, -77, -88, -99));
          case CUT_LAST_ROW -> prices;
          case UNFINISHED_LAST_ROW ->
              prices
                  .set("close", end - 1, prices.column("open")[end - 1])
                  .changed("volume", end - 1, end, v -> Math.rint(v / 20));
          case SPLIT -> prices.pricesTimes(0, at, split);
          case SPLIT_IN_CLOSES_ALONE -> closes.pricesTimes(0, at, split);
          case PRICES_IN_ANOTHER_UNIT ->
              prices.pricesTimes(at, Math.min(end, at + (int) oneOf(random, 1, 3, 40, end)), power);
          case PRINT_IN_A_BAR -> prices.changed(price, at, at + 1, p -> p * print);
          case PRINT_IN_CLOSES_ALONE -> closes.pricesTimes(at, at + 1, print);
          case PRINT_IN_RV ->
              variances.changed("rv", at, at + 1, v -> v * oneOf(random, 100, 1000, 1e4, 1e-3));
          case RV_IN_ANOTHER_UNIT -> {
            double factor = oneOf(random, 100, 252, 1e4, 1e-4);
            yield variances.changed("rv", at, end, v -> v * factor);
          }
          case RETURNS_IN_ANOTHER_UNIT -> returns.changed("return", at - 1, end - 1, r -> r * 100);
          case STALE_ROWS -> frozen.stale(at, Math.min(end, at + 5 + random.nextInt(20)));
        };
    String text = faulty.text();
    if (this != CUT_LAST_ROW && this != UNFINISHED_LAST_ROW) {
      return new Planted(text, twin, sound.date(at));
    }
    int firstCell = text.lastIndexOf('\n', text.length() - 2) + "\n2021-01-04,".length();
    int cut = firstCell + random.nextInt(text.lastIndexOf(',') + 2 - firstCell);
    return new Planted(
        this == CUT_LAST_ROW ? text.substring(0, cut) : text,
        prices.rows(0, end - 1),
        sound.date(end - 1));
  }

  private static double oneOf(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
