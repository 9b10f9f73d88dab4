package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  @TempDir Path folder;

  @Test
  void showsTheDialectAndEachColumnOldestFirst() throws IOException {
    Path file = file("Kurse\nDatum;Schluss\n06.01.2020;-\n03.01.2020;1.002,5\n02.01.2020;1.000,5");
    JsonNode shown = evovol("inspect", file, "--json").json();

    assertThat(shown.get("dialect"))
        .hasToString(
            json(
                "{'encoding':'UTF-8','separator':'semicolon','decimal':'comma','header':2,'date':'Datum','dateForm':'dmy'}"));
    assertThat(shown.at("/columns/1"))
        .hasToString(
            json(
                "{'name':'Schluss','type':'number','count':2,'firstDate':'2020-01-02','first':1000.5,"
                    + "'lastDate':'2020-01-03','last':1002.5,'mean':1001.5}"));
    Invocation text = evovol("inspect", file).succeeded();
    assertThat(text.out()).containsPattern("Schluss +number +close +2 +1000.5 +1002.5 +1001.50");
    assertThat(text.err()).contains("skipped 1 line", "Kurse");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Date,Open,High,Low,Adj Close,Close | {'open':'Open','high':'High','low':'Low','close':'Close'}
          date,A.Open,A.High,A.Low,A.Close,x | {'open':'A.Open','high':'A.High','low':'A.Low','close':'A.Close'}
          date,rv,VIX High,VIX Low,VIX Close,x | {'rv':'rv','iv':'VIX Close'}
          t,o,h,l,c,v                        | {'open':'o','high':'h','low':'l','close':'c','volume':'v'}
          date,h,c,x,y,RV_5                  | {'rv':'RV_5'}
          Data,a,Najwyższy,b,Zamknięcie,x    | {'high':'Najwyższy','close':'Zamknięcie'}
          2020-01-02,2,4,1,3,9               | {'open':'2','high':'3','low':'4','close':'5','volume':'6'}
          2020-01-02,4,2,1,3,9               | {}
          """)
  void rolesComeFromHeadingsOrTheLayout(String firstLine, String roles) throws IOException {
    JsonNode shown = evovol("inspect", file(firstLine + "\n2020-01-03,2,4,1,3,9"), "--json").json();
    assertThat(shown.get("roles")).hasToString(json(roles));
  }

  @Test
  void theHeadOfALongFileIsReadAlone() throws IOException {
    Path file = file("time,price\n" + "2020-01-13 10:00,1\n".repeat(20_000) + "2020-01-13 10:01,x");
    assertThat(evovol("inspect", file).refusal()).contains("t.csv:20002:");
    assertThat(evovol("inspect", file, "--head", "--json").json().get("rows").asInt())
        .isBetween(1000, 19_999);
  }

  @Test
  void whatIsNoTableIsRefused() throws IOException {
    assertThat(evovol("inspect", folder).refusal()).contains("is a folder");
    assertThat(evovol("inspect", folder.resolve("none.csv")).refusal()).contains("does not exist");
    assertThat(evovol("inspect", file("")).refusal()).contains("is empty");
    assertThat(evovol("inspect", file("date,x\n")).refusal()).contains("no rows");
    assertThat(evovol("inspect", file("ORC1\0\0\1\2abcdefgh")).refusal()).contains("not text");
  }

  private static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text);
  }
}
