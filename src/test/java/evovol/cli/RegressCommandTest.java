package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.formula.Expression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegressCommandTest {
  private Path file;

  /** area = width × depth, beside a date, a word, a constant and one gap. */
  @BeforeEach
  void writeTable(@TempDir Path folder) throws IOException {
    StringBuilder text = new StringBuilder("date,room,width (m),floor,depth,area\n");
    for (int i = 0; i < 41; i++) {
      int width = 2 + i % 7;
      int depth = 3 + i * i % 11;
      text.append(
          "%s,hall,%s,1,%s,%s\n"
              .formatted(
                  LocalDate.of(2020, 1, 1).plusDays(i), width, i == 5 ? "" : depth, width * depth));
    }
    file = Files.writeString(folder.resolve("rooms.csv"), text);
  }

  private Invocation regress(String target, String... more) {
    Stream<Object> usual =
        Stream.of(
            "regress",
            file,
            "--target",
            target,
            "-p",
            "population=200",
            "-p",
            "generations=5",
            "-p",
            "runs=1");
    return Invocation.evovol(Stream.concat(usual, Stream.of(more)).toArray());
  }

  @Test
  void aUnitIsDroppedAndTruthsAreInputs() throws IOException {
    StringBuilder text = new StringBuilder("temp,lit,y\n");
    for (int i = 0; i < 40; i++) {
      text.append("%dK,%s,%d\n".formatted(7 * i, i % 3 == 0, 14 * i + (i % 3 == 0 ? 3 : 0)));
    }
    Files.writeString(file, text);
    Invocation run = regress("y", "--export", "text").succeeded();
    assertThat(Expression.parse(run.out()).evaluate(name -> name.equals("temp") ? 500 : 1))
        .isCloseTo(1003, within(1e-6));
    assertThat(run.err()).contains("temp", "unit");
  }

  @Test
  void printsTheFormulaAndSaysWhatItLeftOut() {
    Invocation run = regress("area").succeeded();
    assertThat(run.out()).startsWith("area = ").contains("held out    10", "3 <");
    assertThat(run.err())
        .contains("room is not an input, as it does not hold numbers")
        .contains("floor is not an input, as it is constant")
        .contains("1 of 41 rows lack a value");
  }

  @Test
  void jsonHoldsAFormulaThatCanBeReadBackAndTheSameBytesEachTime() {
    Invocation run = regress("area", "--json");
    JsonNode json = run.json();
    Expression best = Expression.parse(json.at("/best/formula").asText());
    assertThat(best.evaluate(name -> name.equals("depth") ? 20 : 30)).isCloseTo(600, within(1e-9));
    assertThat(json.at("/best/heldOut/r2").asDouble()).isEqualTo(1);
    assertThat(json.at("/parameters/split").asText()).isEqualTo("last");
    assertThat(json.at("/rows/dropped").asInt()).isEqualTo(1);
    assertThat(regress("area", "--json").out()).isEqualTo(run.out());
  }

  @Test
  void exportsReadTheTablesOwnColumns() {
    assertThat(
            regress("area", "--export", "spreadsheet").succeeded().out().replace(" ", "").strip())
        .isIn("=C2*E2", "=E2*C2");
    assertThat(regress("area", "--export", "python").succeeded().out())
        .contains("def predict(x):", "x[\"width (m)\"]");
  }

  @Test
  void onlyTheNamedInputsAreUsed() {
    JsonNode json = regress("area", "--json", "-p", "inputs=width (m)").json();
    assertThat(json.get("inputs")).hasToString("[\"width (m)\"]");
    assertThat(json.at("/rows/dropped").asInt()).isZero();
  }

  @Test
  void aRowOfTotalsIsLeftOutWithAWarning() throws IOException {
    Files.writeString(file, "name,x,y\na,1,2\nb,2,3\nc,3,4\nd,4,5\ne,5,6\nf,6,7\nTotal,21,27\n");
    JsonNode json = regress("y", "--json", "-p", "holdout=0").json();
    assertThat(json.at("/rows/training").asInt()).isEqualTo(6);
    assertThat(json.get("warnings").toString()).contains("rooms.csv: line 8 sums up");
  }

  @Test
  void badRequestsAreRefusedByName() {
    assertThat(regress("aera").refusal()).contains("no column aera. Did you mean area?");
    assertThat(regress("room").refusal()).contains("rooms.csv:2", "hall");
    assertThat(regress("area", "-p", "inputs=area").refusal()).contains("area is the target");
    assertThat(regress("area", "-p", "holdout=1").refusal()).contains("holdout is 1, but");
    assertThat(regress("area", "-p", "start=depth +").refusal()).contains("start is depth +, but");
  }
}
