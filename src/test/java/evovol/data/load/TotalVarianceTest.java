package evovol.data.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evovol.table.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class TotalVarianceTest {
  @Test
  void realisedVarianceGainsTheSquaredGapInItsOwnUnit() {
    // ln(1.02)² = 3.92144e-4
    assertThat(total("rv,open,close\n1e-4,99,100\n2e-4,102,101"))
        .containsExactly(new double[] {1e-4, 5.92144e-4}, within(1e-9));
    assertThat(total("rv,open,close\n1,99,100\n2,102,101")[1]).isCloseTo(5.92144, within(1e-5));
  }

  @Test
  void withoutAnOpenTheNightIsAShareOfTheSquaredReturn() {
    // s = 1 - (0.998 * 1 + 1) / (0.998 * 4 + 9)
    assertThat(total("rv,return\n1,2\n1,-3"))
        .containsExactly(new double[] {4, 8.615917}, within(1e-6));
    assertThat(total("rv,return\n4,1\n4,1")).containsExactly(4, 4);
  }

  @Test
  void pricesAloneGiveGarmanKlassPlusTheSquaredGap() {
    // ln²(104/100) / 2 - 0.386294 ln²(101/102) + ln²(1.02)
    assertThat(total("open,high,low,close\n99,101,98,100\n102,104,100,101")[1])
        .isCloseTo(1.123779e-3, within(1e-9));
  }

  @Test
  void openThatRepeatsTheLastCloseGivesTheTrueRange() {
    // ln²(104/100) / (4 ln 2)
    assertThat(total("open,high,low,close\n99,101,98,100\n100,104,102,103")[1])
        .isCloseTo(5.548116e-4, within(1e-9));
  }

  @Test
  void closesAloneGiveTheSquaredReturn() {
    assertThat(total("close\n100\n102")).containsExactly(new double[] {3.92144e-4}, within(1e-9));
    assertThatThrownBy(() -> total("rv\n1\n2")).hasMessageContaining("data.close or data.return");
  }

  private static double[] total(String text) {
    return Readings.of(Table.parse("m.csv", text), "total", List.of())
        .market()
        .history()
        .unfilled("total")
        .from(0);
  }
}
