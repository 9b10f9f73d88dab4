package evovol.data.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evovol.data.check.Sheet;
import evovol.data.load.MarketFile.Reading;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReturnColumnTest {
  private static final Sheet SOUND = Sheet.simulated(80, 1).withReturns(1);
  private static final double[] LOGS = SOUND.column("return");

  private static Sheet simple(String heading, double unit, double plus) {
    return SOUND
        .only()
        .with(heading, Arrays.stream(LOGS).map(r -> unit * (StrictMath.expm1(r) + plus)).toArray());
  }

  private static void assertLogs(Reading reading, double[] logs) {
    double unit = reading.market().data().percent() ? 100 : 1;
    double[] read = reading.market().data().columns().get("return");
    assertThat(Arrays.stream(read).map(r -> r / unit).toArray())
        .containsExactly(logs, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "RET, 1, 0, detect",
    "Simple return, 100, 0, detect",
    "Return, 1, 0, simple",
    "Return, 1, 1, detect",
    "Return, 100, 1, detect",
    "RET, 1, 1, gross"
  })
  void simpleAndGrossReturnsBecomeLogs(String heading, double unit, double plus, String form) {
    assertLogs(simple(heading, unit, plus).read("return.form=" + form), LOGS);
  }

  @Test
  void closesOrTheUserOutrankTheHeading() {
    assertLogs(simple("Return", 100, 0).with("close", SOUND.column("close")).read(), LOGS);
    assertLogs(SOUND.only("close").with("ret", LOGS).read(), LOGS);
    assertLogs(SOUND.only().with("RET", LOGS).read("return.form=log"), LOGS);
  }

  @ParameterizedTest
  @CsvSource({"0.03, false", "1, true"})
  void percentSignSettlesTheUnitHoweverSmallTheReturns(double size, boolean percent) {
    Sheet sheet = SOUND.only("return").changed("return", 0, 79, r -> 100 * size * r);
    Reading reading = Readings.of(sheet.text().replaceAll("(\\d)\n", "$1%\n"));
    assertLogs(reading, Arrays.stream(LOGS).map(r -> size * r).toArray());
    assertThat(reading.market().data().percent()).isEqualTo(percent);
  }

  @Test
  void indexOrTotalLossAmongReturnsIsRefused() {
    Sheet index = SOUND.only().with("Return", SOUND.column("close"));
    assertThatThrownBy(index::read).hasMessageContaining("data.close = Return");
    assertThatThrownBy(() -> simple("RET", 1, 0).set("RET", 60, -1).read())
        .hasMessageContainingAll(SOUND.date(60), "a loss of 100%");
  }
}
