package evovol.data.check;

import static evovol.data.check.RepairsTest.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import evovol.data.load.MarketFile.Reading;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class HolesTest {
  private static final Sheet SOUND = Sheet.simulated(400, 2);
  private static final Sheet CLOSES = SOUND.only("close");

  /** The close of one row, and all later prices, set so far in logs from that of another. */
  private static Sheet moved(Sheet sheet, int from, int to, double move) {
    double[] close = sheet.column("close");
    return sheet.pricesTimes(to, sheet.size(), StrictMath.exp(move) * close[from] / close[to]);
  }

  private static double lastReturn(Reading reading) {
    return reading.market().history().unfilled("return").last();
  }

  @Test
  void returnAcrossAHoleIsDividedByTheRootOfTheDaysThatItSpans() {
    Sheet fallen = moved(CLOSES, 383, 399, -0.12);
    Sheet empty = fallen.changed("close", 384, 399, p -> Double.NaN);
    for (Sheet hole : new Sheet[] {fallen.without(384, 399), empty}) {
      assertThat(lastReturn(hole.read())).isCloseTo(-0.12 / 4, within(1e-12));
      assertThat(hole.read().checks())
          .extracting(DataCheck::check, DataCheck::date, DataCheck::action)
          .containsExactly(tuple("hole", SOUND.date(399), "repaired"));
      assertThat(lastReturn(hole.read("accept=" + SOUND.date(399))))
          .isCloseTo(-0.12, within(1e-12));
    }
  }

  @Test
  void barKeepsItsOwnMoveFromTheOpen() {
    Sheet bars = moved(SOUND.prices(), 383, 399, -0.16);
    double open = bars.column("close")[399] * StrictMath.exp(0.04);
    Reading reading = bars.set("open", 399, open).set("high", 399, open).without(384, 399).read();
    // 4% from the open, and 12% over the root of 16 days before it.
    assertThat(lastReturn(reading)).isCloseTo(-0.05, within(1e-12));
  }

  @Test
  void holeInWeeklyRowsOrInAMarketThatNeverClosesIsCountedInItsRows() {
    LocalDate friday = LocalDate.of(2015, 1, 2);
    Sheet weeks = moved(CLOSES, 395, 399, -0.06).dated(friday::plusWeeks).without(396, 399);
    Sheet days = moved(CLOSES, 390, 399, -0.09).dated(friday::plusDays).without(391, 399);
    assertThat(lastReturn(weeks.read())).isCloseTo(-0.03, within(1e-12));
    assertThat(lastReturn(days.read())).isCloseTo(-0.03, within(1e-12));
  }

  @Test
  void closureThatComesEveryYearIsNoHole() {
    Reading reading = moved(CLOSES, 391, 399, -0.08).without(392, 399).without(125, 131).read();
    assertThat(lastReturn(reading)).isCloseTo(-0.08, within(1e-12));
    assertThat(reading.checks()).noneMatch(found -> found.date().equals(SOUND.date(399)));
  }

  @Test
  void weekOffOrCrashAfterAHaltIsOnlyDoubted() {
    Sheet week = moved(CLOSES, 390, 399, -0.09).without(391, 399).rows(200, 392);
    Sheet crash = moved(CLOSES, 383, 399, -0.9).without(384, 399);
    assertThat(lastReturn(week.read())).isCloseTo(-0.09, within(1e-12));
    assertThat(lastReturn(crash.read())).isCloseTo(-0.9, within(1e-12));
    assertThat(week.read().doubts()).hasSize(1);
    assertThat(crash.read().doubts()).isNotEmpty();
    assertThat(lastReturn(week.read("reject=" + SOUND.date(399)))).isCloseTo(-0.03, within(1e-12));
  }

  @Test
  void fileOfReturnsHasNoMoveAcrossItsHoles() {
    Sheet returns = SOUND.withReturns(1).only("rv", "return", "close").without(380, 395);
    assertThat(column(returns.read(), "return")).isEqualTo(returns.column("return"));
  }
}
