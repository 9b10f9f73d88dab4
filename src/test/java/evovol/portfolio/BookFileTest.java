package evovol.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookFileTest {
  private static final List<String> MARKETS = List.of("ko", "brk-b", "sum");

  @TempDir Path folder;

  /** A ~ ends a line. */
  private List<Book> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("book.csv"), text.replace('~', '\n') + "\n");
    return new BookFile(file, MARKETS).books();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "symbol,value~ko,12500.5~brk-b,-3000",
        "Ticker,Description,Market Value ($)~KO,Coca-Cola,\"$10,000.50\"~BRK.B,Berkshire,\"($3,000.00)\"~KO,Coca-Cola,\"$2,500.00\"~CASH,,\"$1,000.00\"~Total,,\"$10,500.50\"",
        "Positions as of 01/31/2024~~Symbol,Qty (Quantity),Price,Mkt Val (Market Value),% of Acct (% of Account)~KO,200,62.5,\"$12,500.50\",119%~BRK/B,-10,300,\"-$3,000.00\",-28%~Cash & Cash Investments,--,--,\"$1,000.00\",9%~Account Total,--,--,\"$10,500.50\",--",
        "Symbol;Wert egal;Value~KO;1;12.500,50~BRK B;2;-3.000,00~;Total;9.500,50",
        "Symbol,Long/Short,Exposure,Date Acquired~KO,Long,12500.5,2021-03-04~BRK.B,Short,3000,2019-05-06~USD,,50,",
        "Account,Symbol,Quantity,Current Value~X1,KO,200,12500.5~X1,BRK.B,-10,3000~X1,Pending Activity,,12~~The data are for information only",
        "Name,Symbol,Value~Coca-Cola,KO,12500.5~Berkshire,BRK.B,3000-~Cash balance,,10~Closed,XYZ,0"
      })
  void exportsOfOneBookReadAlike(String text) throws IOException {
    assertThat(read(text))
        .containsExactly(
            new Book(
                "portfolio",
                true,
                new TreeMap<>(Map.of(Book.ALWAYS, Map.of("ko", 12500.5, "brk-b", -3000.0)))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "symbol,weight~ko,0.1~ko,0.2~brk-b,-0.25",
        "SYMBOL,WEIGHT~KO,30%~BRK-B,(25%)~Cash,95%~TOTAL,100%",
        "Ticker,Weight (%)~KO,30~BRK-B,-25",
        "Ticker,% of Portfolio~KO,30.0 %~BRK-B,-25.0 %"
      })
  void weightsAreSharesOfCapital(String text) throws IOException {
    Book book = read(text).get(0);

    assertThat(book.money()).isFalse();
    assertThat(book.holdings().get(Book.ALWAYS)).isEqualTo(Map.of("ko", 0.3, "brk-b", -0.25));
  }

  @Test
  void eachDateOfEachBookHoldsOnlyItsOwnRows() throws IOException {
    List<Book> books =
        read(
            "date,portfolio,symbol,weight~2024-02-01,a,brk-b,1~2024-01-02,a,ko,1~2024-03-01,a,cash,1~2024-01-02,b,ko,-1");

    assertThat(books).extracting(Book::name).containsExactly("a", "b");
    assertThat(books.get(0).holdings().values())
        .containsExactly(Map.of("ko", 1.0), Map.of("brk-b", 1.0), Map.of());
    assertThat(books.get(1).holdings().firstKey()).isEqualTo(LocalDate.of(2024, 1, 2).toEpochDay());
  }

  @Test
  void roundAmountsHaveThousandsMarks() throws IOException {
    assertThat(read("Symbol,Value~KO,\"$250,000\"").get(0).holdings().values())
        .containsExactly(Map.of("ko", 250_000.0));
  }

  @Test
  void aMarketIsAPositionWhateverItsNameLooksLike() throws IOException {
    assertThat(read("symbol,value~ko,1~SUM,2").get(0).markets()).containsExactly("ko", "sum");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "symbol,value~ko,1~PEP,2|book.csv:3: PEP is not among the markets",
        "symbol,value~ko,1~ko,2~ko,3~Total Return Fund,2|Total Return Fund is not among",
        "symbol,value~ko,1~Pacer Cash Cows,2|Pacer Cash Cows is not among",
        "symbol,value~ko,1~brk-b,|book.csv:3: brk-b has no value",
        "symbol,value~ko,1~brk-b,2~ko,3~ko,4~brk-b|book.csv:6",
        "symbol,value~ko,1~brk-b,lots~ko,3|which is not a number",
        "symbol,value~ko,1~,2|book.csv:3: value is 2, but there is no symbol",
        "symbol,shares~ko,100|has no column of amounts. Its columns are symbol, shares",
        "symbol,weight~ko,60~brk-b,40|the weights come to 100 times the capital",
        "symbol,weight~ko,60%~brk-b,0.4|only some of that column have a percent sign",
        "symbol,currency,value~ko,USD,1~brk-b,EUR,2|has positions in USD and EUR",
        "date,symbol,value~2024-01-02,ko,1~2024-01-03,ko,1~,brk-b,2|book.csv:4",
        "portfolio,symbol,value~Core,ko,1~core.,brk-b,2|has the portfolios \"Core\" and \"core.\"",
        "symbol,value~cash,1|holds no position"
      })
  void whatCannotBeReadIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
