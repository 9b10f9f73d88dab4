package evovol.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,234.5     | 1234.5
          1.234,5     | 1234.5
          1 234,5     | 1234.5
          1'234.5     | 1234.5
          1,23,456.5  | 123456.5
          1,234,567   | 1234567
          0,123       | 0.123
          $318.89     | 318.89
          -$3.5       | -3.5
          R$ 3,5      | 3.5
          3,5 €       | 3.5
          (2.5)       | -2.5
          2.5-        | -2.5
          −2.5        | -2.5
          +.5         | 0.5
          -0.35%      | -0.35
          666.01M     | 666010000
          1,2B        | 1200000000
          5,77E-05    | 0.0000577
          """)
  void aNumberIsReadInAnyDress(String cell, double value) {
    assertThat(numbers(table("date;x\n2020-01-31;" + cell), "x")).containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-01-31",
        "2020/1/31",
        "2020.01.31",
        "31/01/2020",
        "1/31/2020",
        "31.01.20",
        "20200131",
        "20200131.0",
        "31-Jan-20",
        "31JAN2020",
        "Jan 31, 2020",
        "Friday, January 31st, 2020",
        "31. Januar 2020",
        "2020年1月31日",
        "1580428800",
        "1580428800000",
        "1580428800000000000",
        "43861",
        "43861.5",
        "2020-01-31 00:00:00+01:00",
        "2020-01-31T23:59:59.999-0500",
        "1/31/2020 4:00 PM",
        "20200131 093000",
        "202001310930"
      })
  void aDateIsReadInAnyForm(String cell) {
    assertThat(table("Date;x\n" + cell + ";1").date(0)).isEqualTo("2020-01-31");
  }

  @ParameterizedTest
  @CsvSource({
    "2020-01-31;12:05 AM, 2020-01-31T00:05:00",
    "2020-01-31;12:05:01 pm, 2020-01-31T12:05:01",
    "20200131;93000, 2020-01-31T09:30:00",
    "20200131;930, 2020-01-31T09:30:00",
    "2020-01-31;9:30:00.123456789, 2020-01-31T09:30:00.123456789",
    "2020-01-31;09:30:00 GMT+0530, 2020-01-31T09:30:00+05:30",
    "2020-01-31;24:00, 2020-02-01T00:00:00"
  })
  void aColumnOfTimesJoinsTheDates(String cells, String stamp) {
    assertThat(table("date;time;x\n" + cells + ";1").stamp(0)).hasToString(stamp);
  }

  @Test
  void oneRowSettlesTheOrderOfAWholeColumnOfDates() {
    assertThat(dates(table("date,x\n01/02/2020,1\n13/02/2020,2")))
        .containsExactly("2020-02-01", "2020-02-13");
    assertThat(dates(table("date,x\n01/02/2020,1\n02/13/2020,2")))
        .containsExactly("2020-01-02", "2020-02-13");
    assertThat(dates(table("date,x\n20-01-14,1\n20-01-15,2")))
        .containsExactly("2020-01-14", "2020-01-15");
  }

  @Test
  void datesThatReadBothWaysNameTheOptionThatSettlesThem() throws IOException {
    String text = "date,x\n01/01/2020,1\n01/02/2020,2";
    refused(text, "t.csv:3:", "01/02/2020", "--date-order");
    assertThat(stated(text, "date.order", "mdy").date(1)).isEqualTo("2020-01-02");
    assertThat(stated(text, "date.order", "dmy").date(1)).isEqualTo("2020-02-01");
  }

  @Test
  void aListRefusesDatesThatReadBothWays() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "date,x\n01/02/2020,1\n01/03/2020,2");
    assertThatThrownBy(() -> Table.readList(file, cells -> true, Optional.of("date")))
        .hasMessageContainingAll("t.csv:2:", "01/02/2020", "Write dates as 2020-01-31");
  }

  @Test
  void aCommaBeforeThreeDigitsIsSettledByTheFileOrRefused() throws IOException {
    assertThat(numbers(table("x;y\n1,234;1\n1,5;1"), "x")).containsExactly(1.234, 1.5);
    assertThat(numbers(table("x;y\n1,234;0.5"), "x")).containsExactly(1234);
    assertThat(numbers(table("x;y\n1.234;0,5"), "x")).containsExactly(1234);
    assertThat(numbers(table("x,y\n1.234,5"), "x")).containsExactly(1.234);
    refused("x;y\n7;1\n1,234;2", "t.csv:3:", "1,234", "--decimal");
    refused("x;y\n1.234;2", "1.234", "--decimal");
    assertThat(numbers(stated("x;y\n1,234;2", "decimal", "comma"), "x")).containsExactly(1.234);
  }

  @Test
  void missingValuesKeepTheirRows() {
    assertThat(numbers(table("i,x\n1,null\n2,.\n3,NA\n4,-\n5,\n6,#N/A\n7,2"), "x"))
        .containsExactly(NaN, NaN, NaN, NaN, NaN, NaN, 2);
    assertThat(numbers(table("x\nNA\n1\n#N/A\n2\nNA"), "x")).containsExactly(NaN, 1, NaN, 2, NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"abc", "true", "1e999", "1.2.3", "--1", "0x1F", "1d", "2,5"})
  void aWordAmongNumbersIsRefusedWithItsLine(String word) {
    for (int line = 2; line <= 5; line++) {
      for (String before : List.of("", "2020-01-1%d;", "%d;")) {
        StringBuilder text = new StringBuilder(before.isEmpty() ? "x;y\n" : "key;x;y\n");
        for (int row = 2; row <= 5; row++) {
          text.append(before.formatted(row)).append(row == line ? word : "1.5").append(";2\n");
        }
        refused(text.toString(), "t.csv:" + line + ":", word);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf", "-Inf", "Infinity", "-1.#IND", "#DIV/0!", "#NAME?", "#WERT!"})
  void aFailedCalculationIsAGapAndIsNoted(String cell) {
    Table table = table("x,y\n%s,1\n1.5,2\n2.5,3\n%1$s,4\n".formatted(cell));
    assertThat(numbers(table, "x")).containsExactly(NaN, 1.5, 2.5, NaN);
    assertThat(table.notes()).singleElement().asString().contains("x is " + cell, "line 2", ": 2.");
  }

  @Test
  void truthsAreOneAndZero() {
    Column flag = table("x,flag\n1,True\n2,FALSE\n3,\n4,yes").column("flag").orElseThrow();
    assertThat(flag.holdsTruths()).isTrue();
    assertThat(flag.numbers()).containsExactly(1, 0, NaN, 1);
  }

  @Test
  void aSuffixOnEveryValueIsAUnitButOneAmongOthersIsASize() {
    Table table = table("a;b;c\n300K;300K;1,5 kg\n272K;1,2M;NA\n4K;4K;12 kg");
    assertThat(table.columns())
        .map(column -> column.withoutUnit().numbers())
        .containsExactly(
            new double[] {300, 272, 4},
            new double[] {3e5, 1.2e6, 4e3},
            new double[] {1.5, NaN, 12});
  }

  @Test
  void thePercentSignOfTheFirstValueThatIsNotZeroMarksAColumn() {
    assertThat(table("a,b\n0,0.5\n0.1%,2%").columns())
        .map(Column::inPercent)
        .containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource({"1946, 1951", "1926, 2025", "1900, 2020", "1931, 1944", "1998, 2003", "2020, 2040"})
  void twoDigitYearsTakeTheirCenturyFromTheOrderOfTheRows(int first, int last) {
    List<String> lines = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (LocalDate day = LocalDate.of(first, 1, 1); day.getYear() <= last; day = day.plusDays(31)) {
      if (day.getDayOfWeek() != DayOfWeek.SUNDAY) {
        lines.add("%tD,1".formatted(day));
        expected.add(day.toString());
      }
    }
    assertThat(dates(table("date,x\n" + String.join("\n", lines)))).isEqualTo(expected);
    Collections.reverse(lines);
    assertThat(dates(table("date,x\n" + String.join("\n", lines)))).isEqualTo(expected);
  }

  @Test
  void aFaultyDateIsRefusedWhereverItIs() {
    refused("date,x\n2020-02-30,1\n2020-03-01,2\n2020-03-02,2", "t.csv:2:", "2020-02-30");
    refused("date,x\n2020-03-01,1\nsoon,2\n2020-03-03,2", "t.csv:3:", "soon");
    refused("date,x\n2020-03-01,1\n2020-03-02,2\n2020-0,2", "t.csv:4:", "2020-0");
    refused("date,x\n2020-03-01,1\n,2\n2020-03-03,2", "t.csv:3:");
    refused("date,x\n2020Q1,1\n2020Q2,2", "t.csv:2:", "2020Q1", "--date");
  }

  @Test
  void titlesCommentsAndFootersAreSkippedAndNoted() {
    Table table =
        table(
            "Prices, daily\nSource,Us\n\ndate,x\n,pct\n2020-01-02,1\n# a break\n,\ndate,x\n"
                + "2020-01-03,2\nTotal,3\nAll rights reserved");
    assertThat(numbers(table, "x")).containsExactly(1, 2);
    assertThat(List.of(table.line(0), table.line(1))).containsExactly(6, 10);
    assertThat(table.notes()).singleElement().asString().contains("7 lines", "Prices");
  }

  @Test
  void totalsBelowLabelledRowsAreSkippedAndNotedButATickerIsKept() {
    Table table = table("name,x\na,1\nb,2\nTotal,3");
    assertThat(numbers(table, "x")).containsExactly(1, 2);
    assertThat(table.notes()).containsExactly("t.csv: line 4 sums up the others, and is left out.");
    assertThat(numbers(table("name,x\nSUM,1\nb,2\nSUM,3"), "x")).containsExactly(1, 2, 3);
  }

  @Test
  void aRowOfUnitsIsSkippedAboveDatesThatAreNumbers() {
    Table table = table("date,x\n-,$\n20200102,1\n20200103,2");
    assertThat(dates(table)).containsExactly("2020-01-02", "2020-01-03");
  }

  @Test
  void aDateAboveTheHeaderIsATitleAndOneBelowItIsARow() {
    Table table = table("01/02/2020,\ndate,x\n2020-01-13,\n2020-01-14,2\n2020-01-15,3");
    assertThat(numbers(table, "x")).containsExactly(NaN, 2, 3);
  }

  @Test
  void aTimeOfDayIsNotTakenForASpreadsheetDate() {
    assertThat(table(",open_time\n2020-01-13,63000").date(0)).isEqualTo("2020-01-13");
  }

  @Test
  void aNumberAfterADateAndACommaIsNoTimeOfDay() {
    assertThat(numbers(table("20170715, 122359.5"), "2")).containsExactly(122359.5);
    assertThat(table("date;x\n7/15/2017, 12:23;1").stamp(0)).hasToString("2017-07-15T12:23:00");
  }

  @Test
  void aHeaderOfSeveralRowsIsNamedByTheOneWithTheMostNames() {
    Table table = table("Price,Close,High,Low\nTicker,A,A,A\nDate,,,\n2020-01-02,2,3,1");
    assertThat(numbers(table, "high")).containsExactly(3);
  }

  @Test
  void rowNamesAndAnIndexAreNotTakenForData() {
    assertThat(numbers(table("\"x\" \"y\"\n\"1\" 5 6\n\"2\" 7 8"), "x")).containsExactly(5, 7);
    assertThat(table(",x\n0,5\n1,7").dated()).isFalse();
    assertThat(table("volume,x\n43861,5\n43862,7").dated()).isFalse();
  }

  @Test
  void aLoneColumnMayHaveDecimalCommas() {
    assertThat(numbers(table("x\n0,5\n-1,25"), "x")).containsExactly(0.5, -1.25);
    assertThat(numbers(table("x,y\n0,5\n-1,25"), "x")).containsExactly(0, -1);
  }

  @Test
  void rowsComeOldestFirstAndTiesKeepTheirOrder() {
    assertThat(numbers(table("date,x\n2020-01-03,1\n2020-01-02,2\n2020-01-02,3"), "x"))
        .containsExactly(2, 3, 1);
  }

  @Test
  void dailyBarsAnHourBeforeMidnightBelongToTheNextDay() {
    Table table = table("time,x\n2020-10-24T00:00+03:00,1\n2020-10-24T23:00+02:00,2");
    assertThat(dates(table)).containsExactly("2020-10-24", "2020-10-25");
  }

  @Test
  void aRowWithTooManyCellsIsRefusedAndOneWithTooFewIsNoted() {
    refused("date,x\n2020-01-02,1\n2020-01-03,1,5\n2020-01-06,2", "t.csv:3:", "3 cells");
    assertThat(table("date,x,y\n2020-01-02,1,2\n2020-01-03,1").notes())
        .singleElement()
        .asString()
        .contains("line 3");
  }

  @Test
  void twoColumnsOfOneNameAreRefusedWhenItIsUsed() {
    refused("x,y,x\n1,2,3", "columns 1 and 3");
    assertThat(numbers(table("X,y,x\n1,2,3"), "x")).containsExactly(3);
  }

  @Test
  void anOpenQuoteIsRefusedWithItsLine() {
    refused("date,x\n2020-01-02,1\n2020-01-03,\"2\n2020-01-06,3", "t.csv:3:", "quotation");
  }

  @Test
  void aGuessedCodePageIsNamedWhenAHeadingIsNotFound() {
    byte[] bytes = "Date,Clôture\n2020-01-02,1\n".getBytes(Charset.forName("windows-1252"));
    assertThat(Table.lacks(List.of(Table.read("t.csv", bytes)), "rv"))
        .contains("Clôture", "windows-1252", "--encoding");
  }

  @Test
  void statedOptionsOutrankDetection() throws IOException {
    assertThat(stated("a,b\n2020-01-02,2021-01-02", "date", "b").date(0)).isEqualTo("2021-01-02");
    assertThat(stated("date,x\n2020-01-02,1", "date", "none").dated()).isFalse();
    assertThat(numbers(stated("1;2\n3;4", "header", "1"), "2")).containsExactly(4);
    assertThat(numbers(stated("x:y\n3:4", "separator", ":"), "y")).containsExactly(4);
  }

  @Test
  void faultyOptionsAreReportedTogetherUnderTheUsersNames() {
    assertThatThrownBy(
            () -> ReadOptions.parse(Map.of("encoding", "?", "date.order", "x"), n -> "data." + n))
        .hasMessageContainingAll("data.encoding is ?", "data.date.order is x");
  }

  @Test
  void writtenTextAndDoublesComeBackAsTheyWere() {
    List<String> names = List.of("=1+1", "'=1", "-x", "@a", "a,\"b\"", "收盘", "two\nlines");
    List<Double> values = List.of(0.1 + 0.2, -1e-300, 1e21, 1.234, -0.0, 4.9e-324, NaN);
    StringBuilder text = new StringBuilder();
    new CsvWriter(text).row(names);
    new CsvWriter(text).row(values);

    assertThat(text).startsWith("'=1+1,''=1,'-x,'@a,");
    List<Column> columns = table(text.toString()).columns();
    assertThat(columns).map(Column::name).isEqualTo(names);
    assertThat(columns).map(column -> column.numbers()[0]).isEqualTo(values);
  }

  private static Table table(String text) {
    return Table.parse("t.csv", text);
  }

  private Table stated(String text, String option, String value) throws IOException {
    return Table.read(
        Files.writeString(folder.resolve("t.csv"), text),
        ReadOptions.parse(Map.of(option, value), ReadOptions::flag));
  }

  private static double[] numbers(Table table, String column) {
    return table.column(column).orElseThrow().numbers();
  }

  private static List<String> dates(Table table) {
    return IntStream.range(0, table.rows()).mapToObj(table::date).map(LocalDate::toString).toList();
  }

  private static void refused(String text, String... parts) {
    assertThatThrownBy(() -> numbers(table(text), "x"), text)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }
}
