package evovol.execute;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.model.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OutcomeTest {
  private static final double[] FORECASTS = {0.1, -0.0, Double.NaN, Double.MIN_VALUE};

  private static Outcome of(Summary summary) {
    return new Outcome(FORECASTS, List.of(), 0, Map.of(), summary, null);
  }

  /** Each differs from a plain outcome in one part. */
  static Stream<Outcome> outcomes() {
    Summary plain = Summary.plain(7);

    return Stream.of(
        of(plain),
        of(Summary.of(7, 1).build()),
        of(Summary.of(7, 0).leftOut(List.of("iv")).build()),
        of(Summary.of(7, 0).coefficient("b", new Summary.Coefficient(1, 2, 3)).build()),
        of(Summary.of(7, 0).statistic("r2", 0.5).build()),
        of(Summary.of(7, 0).optimum(false, List.of()).build()),
        of(Summary.of(7, 0).optimum(true, List.of("beta")).build()),
        of(Summary.of(7, 0).horizons(List.of(1, 5)).build()),
        of(Summary.of(7, 0).state("shift", 2).build()),
        new Outcome(FORECASTS, List.of(1.0), 0, Map.of(), plain, null),
        new Outcome(FORECASTS, List.of(), 1, Map.of(), plain, null),
        new Outcome(FORECASTS, List.of(), 0, Map.of("vol", 1.0), plain, null),
        Outcome.failed("too few rows of \u6536\u76d8\nto fit"));
  }

  @ParameterizedTest
  @MethodSource("outcomes")
  void aLineGivesBackEveryPart(Outcome outcome) {
    assertThat(Outcome.decode(Outcome.encode(List.of(outcome))))
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, double[].class)
        .isEqualTo(List.of(outcome));
  }

  @Test
  void aLineIsAsciiAndHasNoFieldNames() {
    assertThat(Outcome.encode(List.of(of(Summary.plain(7)), Outcome.failed("\u6536\n"))))
        .matches("[ -~]{1,150}");
  }
}
