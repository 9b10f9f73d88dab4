package evovol.data.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evovol.market.History;
import evovol.market.Role;
import evovol.table.Table;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarketFileTest {
  private static final String PERCENTS =
      """
      Date,RV5,Close,VIX,libor_6m
      2020-01-02,1.5,100,20,2.5
      2020-01-03,0.5,110,,2
      """;

  @Test
  void sideColumnsAreBroughtToTheUnitOfTheVariance() {
    History percent = read(PERCENTS, List.of()).market().history();
    assertThat(percent.percent()).isTrue();
    assertThat(percent.column(Role.IV.key()).last()).isEqualTo(20);
    assertThat(percent.column(Role.LIBOR_6M.key()).last()).isEqualTo(0.02);
    assertThat(percent.column(Role.RETURN.key()).last()).isCloseTo(9.5310179804, within(1e-9));

    History decimal = read(PERCENTS, List.of(), "rv.unit=decimal").market().history();
    assertThat(decimal.column(Role.RV.key()).last()).isEqualTo(0.5);
    assertThat(decimal.column(Role.IV.key()).last()).isEqualTo(0.2);
    assertThat(decimal.column(Role.RETURN.key()).last()).isCloseTo(0.095310179804, within(1e-11));
  }

  @Test
  void doubtfulUnitIsReportedWithTheKeyThatSettlesIt() {
    assertThat(
            read("date,rv\n2020-01-02,0.03\n2020-01-03,0.01", List.of()).notes().on(List.of("rv")))
        .singleElement()
        .asString()
        .contains("doubtful", "data.rv.unit");
  }

  @Test
  void joinTakesTheLatestValueSinceTheRowBeforeAndNeverALaterOne() {
    Table join = Table.parse("vix.csv", "day,level\n2020-01-04,30\n2020-01-05,31\n2020-01-08,99");
    String main = "date,rv\n2020-01-03,1\n2020-01-06,1\n2020-01-07,1";
    double[] iv =
        read(main, List.of(join), "iv=vix.csv:level").market().history().unfilled("iv").from(0);
    assertThat(iv[0]).isNaN();
    assertThat(iv[1]).isEqualTo(31);
    assertThat(iv[2]).isNaN();
    assertThatThrownBy(() -> read(main, List.of(join)))
        .hasMessageContaining("none of its columns is used");
  }

  @Test
  void dayWithNoTargetIsDroppedWithANoteAndZeroVolumeIsAGap() {
    MarketFile.Reading reading =
        read(
            "date,rv,close,volume\n2020-01-02,1e-4,100,5\n2020-01-03,0,50,6\n2020-01-06,2e-4,100,0",
            List.of());
    History history = reading.market().history();
    assertThat(history.column(Role.VOLUME.key()).from(0)).containsExactly(5, 5);
    assertThat(history.column(Role.RETURN.key()).last()).isZero();
    assertThat(reading.notes().on(List.of()))
        .containsExactly(
            "1 of 3 rows are left out, as their rv is missing or zero. The first is 2020-01-03.");
  }

  @Test
  void parkinsonStandsInForAMissingVarianceAndWeekendsMakeAYearOf365Days() {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(
                day ->
                    LocalDate.of(2020, 1, 1).plusDays(day) + ",102,100," + (101 - day % 2) + "\n")
            .collect(Collectors.joining());
    MarketFile.Reading reading = read("date,high,low,close\n" + rows, List.of());
    // ln(1.02)² / (4 ln 2)
    assertThat(reading.market().history().column(Role.RV.key()).last())
        .isCloseTo(1.41436068e-4, within(1e-12));
    assertThat(reading.market().data().daysPerYear()).isEqualTo(365);
    assertThat(reading.notes().on(List.of("rv"))).singleElement().asString().contains("Parkinson");
  }

  @Test
  void jumpsComeFromBipowerVariationAndTheNoteSaysSo() {
    MarketFile.Reading reading = read("rv,bv\n3,2\n2,3", List.of());
    assertThat(reading.market().history().column(Role.JUMP.key()).from(0)).containsExactly(1, 0);
    assertThat(reading.notes().on(List.of("rv"))).isEmpty();
    assertThat(reading.notes().on(List.of("jump")))
        .singleElement()
        .asString()
        .contains("max(rv - bv, 0)");
  }

  private static MarketFile.Reading read(String text, List<Table> joins, String... settings) {
    return Readings.of(Table.parse("m.csv", text), "rv", joins, settings);
  }
}
