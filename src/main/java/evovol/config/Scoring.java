package evovol.config;

import evovol.market.Market;
import evovol.params.Parameters;
import evovol.score.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What is worked out from the forecasts, beyond the losses and tests that every result has. */
public record Scoring(
    List<String> proxies,
    List<Range> periods,
    boolean windows,
    double asymmetry,
    RiskSettings risk) {

  /** Named days, with both ends included. A missing end is that of the test. */
  public record Range(String name, Optional<Day> from, Optional<Day> to) {
    public int firstRow(Market market) {
      return from.map(day -> day.firstRow(market)).orElse(0);
    }

    public int endRow(Market market) {
      return to.map(day -> day.endRow(market)).orElse(market.size());
    }
  }

  static Scoring of(Parameters keys) {
    List<Range> periods = new ArrayList<>();
    for (String name : keys.statedUnder("score.period")) {
      String key = "score.period." + name;
      keys.text(key, "days to score apart, as FROM..TO")
          .flatMap(text -> range(keys, key, name, text))
          .ifPresent(periods::add);
    }
    return new Scoring(
        keys.list("score.proxies", List.of(), "other columns of variance to score against"),
        periods,
        keys.flag("score.windows", false, "publish the losses of each refit window as periods"),
        keys.number("score.linex", Loss.USUAL_ASYMMETRY, -1000, 1000, "the asymmetry of LINEX"),
        RiskSettings.of(keys));
  }

  private static Optional<Range> range(Parameters keys, String key, String name, String text) {
    String[] ends = text.split("\\s*\\.\\.\\s*", -1);
    if (ends.length != 2) {
      keys.reject(
          key, "it must be like 2009-01-01..2014-12-31, where either date may be left out.");
      return Optional.empty();
    }
    Optional<Day> from = end(keys, key, ends[0]);
    Optional<Day> to = end(keys, key, ends[1]);
    if (from.isPresent() && to.isPresent() && from.get().number() > to.get().number()) {
      keys.reject(key, "it ends before it starts. Swap the dates.");
    }
    return Optional.of(new Range(name, from, to));
  }

  private static Optional<Day> end(Parameters keys, String key, String text) {
    return text.isEmpty() ? Optional.empty() : Day.parse(keys, key, text);
  }
}
