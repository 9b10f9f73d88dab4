package evovol.model.evolved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.cli.Invocation;
import evovol.evolve.law.LawInput;
import evovol.market.History;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GpLawTest {
  private static final List<String> SMALL =
      List.of("model.gp-law.generations=12", "model.gp-law.population=20");

  @TempDir Path folder;

  @Test
  void breedingFindsALawWithMemoryWhereRandomSearchDoesNot() throws IOException {
    VarianceLaw.Found bred = VarianceLaw.EGARCH.search(folder, 3, 1, "generations=25", "nodes=30");
    assertThat(bred.distance()).as(bred.law()).isLessThan(0.04);
    assertThat(bred.nodes()).isBetween(10, 30);
    assertThat(
            VarianceLaw.EGARCH
                .search(folder, 3, 1, "generations=3", "nodes=30", "search=random")
                .distance())
        .isGreaterThan(bred.distance());
  }

  @Test
  void pureNoiseGivesAConstant() throws IOException {
    assertThat(VarianceLaw.NOISE.search(folder, 2, 1, "generations=15").nodes())
        .isLessThanOrEqualTo(2);
  }

  /** Overlapping means of noise have long swings, which slow inputs can be made to fit. */
  @Test
  void overlappingOutcomesOfNoiseBuyNoTerms() {
    double[] rv = new Random(1).doubles(1000, 1e-4, 4e-4).toArray();
    Path file = Markets.write(Markets.full(1000, 1).with("rv", rv), folder.resolve("noise.csv"));
    List<String> keys = List.of("model.gp-law.generations=20", "horizon=22", "target.mean=true");
    assertThat(evovol(keys, "fit", file, "--model", "gp-law").json().get("totalNodes").asInt())
        .isLessThan(10);
  }

  @Test
  void lawFromAShortWindowFollowsTheMarketToAnotherLevel() throws IOException {
    Path file = folder.resolve("calm.csv");
    Path wild = folder.resolve("wild.csv");
    Path saved = folder.resolve("law.json");
    for (Path path : List.of(file, wild)) {
      Random random = new Random(1);
      List<String> lines = new ArrayList<>(List.of("date,rv"));
      double level = 0;
      for (int day = 0; day < 600; day++) {
        level = 0.8 * level + 0.2 * random.nextGaussian();
        double rv =
            (path.equals(wild) ? 9e-4 : 1e-4) * Math.exp(level + 0.5 * random.nextGaussian());
        lines.add(LocalDate.of(2020, 1, 1).plusDays(day) + "," + rv);
      }
      Files.write(path, lines);
    }
    evovol(SMALL, "fit", file, "--model", "gp-law", "--save", saved).json();
    ToDoubleFunction<Path> forecast =
        path ->
            evovol(List.of(), "forecast", path, "--saved", saved)
                .json()
                .at("/models/gp-law/forecast")
                .asDouble();
    assertThat(forecast.applyAsDouble(wild) / forecast.applyAsDouble(file)).isBetween(2.3, 3.3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void levelOfImpliedVolatilityIsOfferedUnlessItDriftsFromTheMarkets(double drift) {
    Random random = new Random(1);
    double[] rv = new double[600];
    double[] iv = new double[rv.length];
    double level = 0;
    double gap = 0;
    for (int day = 0; day < rv.length; day++) {
      rv[day] = 1e-4 * Math.exp(2 * level + 0.4 * random.nextGaussian());
      level = 0.95 * level + 0.1 * random.nextGaussian();
      gap += drift * random.nextGaussian();
      iv[day] = 0.2 * Math.exp(level + gap);
    }
    History known = Markets.of(Map.of("rv", rv, "iv", iv)).history();
    assertThat(RawInputs.of(List.of(known), Target.nextDay(Scale.VOLATILITY)))
        .filteredOn(input -> input.name().equals("iv"))
        .extracting(LawInput::degree)
        .containsExactly(drift == 0 ? 1 : LawInput.OWN_UNIT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"volatility", "variance", "log"})
  void savedLawHasItsSizeAndForecastsAndNamesOnlyColumns(String scale) throws IOException {
    Path file = Markets.write(Markets.full(600, 2), folder.resolve("market.csv"));
    Path saved = folder.resolve("law.json");
    List<String> keys = new ArrayList<>(SMALL);
    keys.addAll(List.of("models=gp-law", "target.scale=" + scale, "model.gp-law.nodes=25"));
    JsonNode fit = evovol(keys, "fit", file, "--model", "gp-law", "--save", saved).json();
    JsonNode stored = new ObjectMapper().readTree(saved.toFile());
    StringBuilder text = new StringBuilder(stored.at("/formulas/0").asText());
    stored.get("inputs").forEach(definition -> text.append(' ').append(definition.asText()));
    String token = "\\d[\\d.]*(e-?\\d+)?|\\w+|[-+*/^]";
    assertThat(fit.get("totalNodes").asLong())
        .as("%s", text)
        .isEqualTo(Pattern.compile(token).matcher(text).results().count())
        .isBetween(3L, 25L);
    assertThat(
            evovol(List.of(), "forecast", file, "--saved", saved)
                .json()
                .at("/models/gp-law/forecast"))
        .isEqualTo(evovol(keys, "forecast", file).json().at("/models/gp-law/forecast"));
  }

  @Test
  void ownFormulaHasItsMemoryAndConstantsFittedThroughTheRecurrence() {
    Path file = folder.resolve("gjr.csv");
    VarianceLaw.GJR.write(file, 2000, 1);
    List<String> keys =
        List.of(
            "model.formula.constants=fitted",
            "model.formula.formula=sqrt(0.002 + 0.7 * previous^2 + 20 * return^2 + 20 * min(return, 0)^2)");
    String garch =
        evovol(keys, "fit", file, "--model", "formula").json().at("/formulas/0/formula").asText();
    assertThat(numberIn(garch, "([\\d.]+) \\* previous")).isCloseTo(0.89, within(0.015));
    keys =
        List.of(
            keys.get(0),
            "model.formula.formula=sqrt(0.004 + ema(50 * return^2 + 75 * (abs(return) - return)^2, 3.5))");
    String mean =
        evovol(keys, "fit", file, "--model", "formula").json().at("/formulas/0/formula").asText();
    assertThat(numberIn(mean, ", ([\\d.]+)\\)\"\\)$")).isCloseTo(1 / 0.11, within(1.0));
  }

  @Test
  void ecjSelectionCanBeSwappedAndABadPipelineIsRefused() {
    Path file = Markets.write(Markets.full(400, 2), folder.resolve("market.csv"));
    Function<String, Invocation> with =
        key ->
            evovol(
                Stream.concat(SMALL.stream(), Stream.of("model.gp-law." + key)).toList(),
                "fit",
                file,
                "--model",
                "gp-law");
    assertThat(with.apply("ecj.select=ec.select.RandomSelection").json().get("search"))
        .isNotEqualTo(with.apply("nodes=80").json().get("search"));
    assertThat(with.apply("ecj.pop.subpop.0.species.pipe.source.0.change=swell").refusal())
        .contains("source.0.change", "one of grow, deepen, revise");
  }

  private static double numberIn(String text, String pattern) {
    return Double.parseDouble(
        Pattern.compile(pattern)
            .matcher(text)
            .results()
            .findFirst()
            .orElseThrow(() -> new AssertionError(text))
            .group(1));
  }

  private static Invocation evovol(List<String> keys, Object... command) {
    List<Object> args = new ArrayList<>(List.of(command));
    args.add("--json");
    keys.forEach(key -> args.addAll(List.of("-p", key)));
    return Invocation.evovol(args.toArray());
  }
}
