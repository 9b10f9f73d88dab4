package evovol.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers over two rows, several tables in one file, and dates in three columns. */
class LayoutTest {
  @Test
  void mergedHeadingGivesWayToThoseBelowIt() {
    Table table =
        table("Date,Price,,,rv\n,High,Low,Close,daily\n" + days("2020-01-%02d,3,1,2,0.5"));
    assertThat(table.columns())
        .map(Column::name)
        .containsExactly("Date", "High", "Low", "Close", "rv");
    assertThat(table.notes()).isEmpty();
    assertThat(
            table("Date,Bid,,Ask,\n,High,Low,High,Low\n" + days("2020-01-%02d,3,1,4,2")).columns())
        .map(Column::name)
        .containsExactly("Date", "Bid High", "Bid Low", "Ask High", "Ask Low");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2020-01-%02d", "202001%02d", "438%02d"})
  void tickersMayBeNumbersAboveDatesThatAreNumbers(String date) {
    Table table = table("Date,Close,,Volume,\n,7203,6758,7203,6758\n" + days(date + ",3,1,4,2"));
    assertThat(table.headings())
        .containsExactly("Date", "Close 7203", "Close 6758", "Volume 7203", "Volume 6758");
    assertThat(table.rows()).isEqualTo(20);
  }

  @Test
  void seriesSideBySideKeepTheirOwnDatesUnderTickersAndWithNoHeadings() {
    Table table =
        table(
            "A,,B,\n,Close,,Close\n2020-01-02,1,2020-01-03,5\n2020-01-03,2,2020-01-06,6\n,,2020-01-07,7\n");
    assertThat(table.headings()).containsExactly("1", "A Close", "B Close");
    assertThat(table.columns().get(1).numbers()).containsExactly(1, 2, Double.NaN, Double.NaN);
    assertThat(table.columns().get(2).numbers()).containsExactly(Double.NaN, 5, 6, 7);
  }

  @Test
  void seriesSideBySideAreNamedByTheirHeadingsAndNotByTheirUnits() {
    String rows = "2020-01-02,2,1,2020-01-03,6,5\n2020-01-03,3,2,2020-01-06,7,6\n";
    assertThat(table(",A,B,,C,D\n,USD,USD,,USD,USD\n" + rows).headings())
        .containsExactly("1", "A", "B", "C", "D");
  }

  @Test
  void seriesSideBySideAreFoundBelowATitleThatStartsWithADate() {
    String title = "2021-03-01,Export\n";
    String rows = "2020-01-02,1,2020-01-03,5\n2020-01-03,2,2020-01-06,6\n";
    Table table = table(title + "Date,A,Date,B\n" + rows);
    assertThat(table.require("", "B").numbers()).containsExactly(Double.NaN, 5, 6);
  }

  @Test
  void seriesSideBySideWithDayNumbersAreFoundBelowASummaryOfNumbers() {
    String summary = "Statistics,,,\n2,120.5,,\n,98.5,,\n";
    String rows = "43832,1,43833,5\n43833,2,43836,6\n43836,3,43837,7\n43837,4,43838,8\n";
    Table table = table(summary + "Date,A,Date,B\n" + rows);
    assertThat(table.date(0)).isEqualTo("2020-01-02");
    assertThat(table.require("", "A").numbers()).containsExactly(1, 2, 3, 4, Double.NaN);
    assertThat(table.require("", "B").numbers()).containsExactly(Double.NaN, 5, 6, 7, 8);
  }

  @Test
  void rowOfUnitsIsNoPartOfTheHeader() {
    assertThat(table("Date,Close,Volume\n,USD,shares\n" + days("2020-01-%02d,3,1")).columns())
        .map(Column::name)
        .containsExactly("Date", "Close", "Volume");
  }

  @Test
  void summaryAboveThePricesIsSkippedWithANote() {
    String summary = "Price,Volume\n90 - 100,400\nHigh,120.5,2021-03-01\n\n";
    Table table = table(summary + "Date,Close,Open,High,Low\n" + days("2020-01-%02d,2,2,3,1"));
    assertThat(table.rows()).isEqualTo(20);
    assertThat(table.dialect().header()).isEqualTo(5);
    assertThat(table.notes()).singleElement().asString().contains("skipped 3 lines");
  }

  @Test
  void ofStackedTablesTheFirstIsReadUnlessTheHeaderIsStated(@TempDir Path folder)
      throws IOException {
    String text =
        "Value\n,A,B\n" + days("202001%02d,1,2") + "\nEqual\n,A,B\n" + days("202001%02d,3,4");
    Table first = table(text);
    assertThat(first.column("A").orElseThrow().numbers()).hasSize(20).containsOnly(1);
    assertThat(first.notes().get(0)).contains("another table starts on line 24", "--header to 25");
    Table second =
        Table.read(
            Files.writeString(folder.resolve("t.csv"), text),
            ReadOptions.parse(Map.of("header", "25"), ReadOptions::flag));
    assertThat(second.column("A").orElseThrow().numbers()).hasSize(20).containsOnly(3);
  }

  @Test
  void joinedFilesAreNeverCutShort() {
    String january = "date,ticker,x\n" + days("2020-01-%02d,a,1");
    assertThat(table(january + january.replace(",a,", ",b,")).rows()).isEqualTo(40);
    for (String next :
        new String[] {january.replace(",a,", ",b,"), january.replace("-01-", "-02-")}) {
      assertThatThrownBy(() -> table(january + "Export\n" + next)).hasMessageContaining(":22:");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Year,Month,Day,x|2020,1,%d,5",
        "x,DD,MM,YYYY|5,%02d,01,2020",
        "year;month;day;x|2020;Jan;%d;5",
        "year,month,day,x|2020.0,1.0,%d.0,5"
      })
  void yearMonthAndDayAreOneDate(String form) {
    Table table = table(form.split("\\|")[0] + "\n" + days(form.split("\\|")[1]));
    assertThat(table.date(1)).isEqualTo("2020-01-02");
    assertThat(table.columns()).filteredOn(Column::numeric).map(Column::name).containsExactly("x");
  }

  @Test
  void dayThatDoesNotExistIsRefused() {
    assertThatThrownBy(() -> table("year,month,day,x\n" + days("2020,2,%d,5") + "2020,2,30,5\n"))
        .hasMessageContainingAll(":22:", "2020-2-30");
  }

  private static String days(String row) {
    return IntStream.rangeClosed(1, 20)
        .mapToObj(day -> row.formatted(day) + "\n")
        .collect(Collectors.joining());
  }

  private static Table table(String text) {
    return Table.parse("t.csv", text);
  }
}
