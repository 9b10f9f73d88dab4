package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.market.Market;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input to {@code run} gets exit 2 and a message, and leaves the earlier outputs alone. */
class BadInputTest {
  private static final Market MARKET =
      Markets.of(Map.of("rv", Markets.full(120, 1).data().columns().get("rv")));

  @TempDir Path folder;
  private Path data;
  private Path parameters;
  private Run earlier;
  private List<String> outputs;

  @BeforeEach
  void runOnce() throws IOException {
    data = Markets.write(MARKET, folder.resolve("m.csv"));
    parameters = Files.writeString(folder.resolve("x.params"), "data.file = m.csv\nmodels = har\n");
    earlier = Run.of(parameters, folder);
    outputs = earlier.outputs();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          data.file=none.csv | data.file is none.csv, but there is no such file
          data.rv=rv6 | data.rv is rv6, but m.csv has no column rv6. Did you mean rv?
          data.extra=news | m.csv has no column news
          refit.evry=5 | refit.evry is not a parameter. Did you mean refit.every?
          model.har.horizon=1 | Did you mean model.har.horizons?
          model.gp-paper.populaton=1 | Did you mean model.gp-paper.population?
          horizon=two | horizon is two, but it must be a whole number
          models=har,garc | garc is not a kind, and model.garc.kind is not set. Did you mean garch?
          models=har,har | it must be different names
          models=har,harq | The model harq needs the column rq, which m.csv lacks
          models=har,combine | it must name two or more
          score.proxies=bv | it needs the column bv
          score.period.x=2001 | it must be like 2009-01-01..2014-12-31
          test.from=2030-01-01 | test.from is 2030-01-01, but m.csv runs from 2001-01-01 to 2001-06-15
          test.from=1999-01-01 | test.from is 1999-01-01, but m.csv runs from
          test.to=2002-01-01 | test.to is 2002-01-01, but m.csv runs from
          test.from=2001-02-30 | a date must be real
          test.from=60 | the data have dates
          test.from=2001-02-01 | m.csv has only 23 rows to fit on
          window=rolling | window.size is not set
          window.size=91 | window.size is 91, but m.csv has only 90 rows
          target.column=range | The range proxy needs high, low and close
          --threads=0 | --threads is 0
          """)
  void badSettingIsNamed(String setting, String message) {
    assertRefused(List.of(setting), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2001-01-11,high | m.csv:10: rv is "high", which is not a number
          2001-01-11,-0.0003 | m.csv:10: rv is -0.0003, but a variance cannot be negative
          2001-01-10,0.0003 | m.csv:10: the date 2001-01-10 is also on line 9
          """)
  void badRowIsNamed(String row, String message) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(data));
    lines.set(9, row);
    Files.write(data, lines);
    assertRefused(List.of(), message);
  }

  @Test
  void tooManyModelsAreRefusedBeforeAnyIsFitted(@TempDir Path scratch) throws IOException {
    Files.writeString(scratch.resolve("unread.csv"), "");
    List<String> names = IntStream.range(0, 1000).mapToObj(n -> "m" + n).toList();
    StringBuilder text =
        new StringBuilder("data.file = unread.csv\nmodels = " + String.join(",", names));
    names.forEach(name -> text.append("\nmodel." + name + ".kind = har"));
    Path file = Files.writeString(scratch.resolve("many.params"), text);
    assertThat(Invocation.evovol("run", file).refusal()).contains("lists 1000", "is 200");
  }

  @Test
  void randomDamageToAParameterFileGivesAResultOrAClearError() throws IOException {
    byte[] sound =
        """
        data.file = m.csv
        target.scale = log   # or variance
        window = rolling
        window.size = 60
        test.from = 2001-05-01
        test.to = 2001-06-01
        horizon = 2
        score.period.a = 2001-05-01..2001-05-20
        models = har, b, combine
        model.b.kind = har-log
        model.b.horizons = 1, 3
        """
            .getBytes(StandardCharsets.UTF_8);
    Random random = new Random(5);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] damaged = sound.clone();
      for (int hits = 1 + random.nextInt(2); hits > 0; hits--) {
        int value =
            random.nextBoolean()
                ? random.nextInt(256)
                : "0159.,=#-*\"{\\\n ".charAt(random.nextInt(15));
        damaged[random.nextInt(damaged.length)] = (byte) value;
      }
      Invocation run =
          Run.attempt(Files.write(parameters, damaged), earlier.folder(), List.of()).invocation();
      assertThat(run.exit()).as(run.err()).isIn(0, 2);
      assertThat(run.err()).doesNotContain("Exception");
      refused += run.exit() / 2;
    }
    assertThat(refused).isBetween(150, 299);
  }

  private void assertRefused(List<String> settings, String message) {
    assertThat(Run.attempt(parameters, earlier.folder(), settings).invocation().refusal())
        .contains(message);
    assertThat(earlier.outputs()).isEqualTo(outputs);
  }
}
