package evovol.data.check;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.ResearchData;
import evovol.data.load.MarketFile.Reading;
import evovol.data.load.Readings;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealPricesTest {
  @TempDir Path scratch;

  @Test
  void faultsPlantedInSimulatedPricesLeaveTheVarOrStop() {
    assertPlantedFaultsAreHarmless(List.of(Sheet.simulated(600, 4)), 1);
  }

  @Test
  void faultsPlantedInRealPricesLeaveTheVarOrStop() {
    List<Sheet> stocks =
        Stream.of("amzn", "pg")
            .map(s -> Sheet.read(ResearchData.file("stocks/" + s + ".csv")))
            .toList();
    assertPlantedFaultsAreHarmless(stocks, 4);
  }

  private void assertPlantedFaultsAreHarmless(List<Sheet> markets, int trials) {
    for (PlantedFault fault : PlantedFault.values()) {
      Planting planting = Planting.of(fault, markets, trials, 1, scratch);
      assertThat(planting.wrong()).as("%s", fault).isEmpty();
    }
  }

  /** These hold October 2008, March 2020, the franc's break of 2015, and falls of a third. */
  @Test
  void realCrashesAreKeptAndSeldomNamed() {
    int rows = 0;
    int named = 0;
    for (String name :
        List.of("fx/usdchf", "prices/nflx", "prices/uso", "stocks/pg", "indices/spx")) {
      Table table = Table.read(ResearchData.file(name + ".csv"), ReadOptions.DETECT);
      Reading checked = Readings.of(table, "rv", List.of());
      Reading untouched = Readings.of(table, "rv", List.of(), "check=warn");
      assertThat(checked.checks()).allMatch(found -> found.action().equals(DataCheck.NAMED));
      assertThat(checked.market().size()).isEqualTo(table.rows());
      assertThat(checked.market().data().columns())
          .containsExactlyEntriesOf(untouched.market().data().columns());
      rows += table.rows();
      named += checked.checks().size();
    }
    assertThat(named).isLessThan(rows / 2520);
  }
}
