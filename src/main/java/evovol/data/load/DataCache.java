package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.market.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads data once for all the experiments that name them in the same way. */
public final class DataCache {
  private final Map<List<?>, List<MarketSource>> markets = new HashMap<>();
  private final Map<List<?>, Sources.Daily> tables = new HashMap<>();

  /** The markets in an experiment's files, with the columns that its models and scores name. */
  List<MarketSource> markets(ExperimentConfig config) {
    List<String> wanted =
        Stream.concat(
                config.scoring().proxies().stream(),
                config.models().entries().stream().flatMap(e -> e.model().needs().stream()))
            .filter(column -> Role.named(column).isEmpty())
            .distinct()
            .toList();
    String target = config.protocol().column();
    return markets.computeIfAbsent(
        List.of(config.data().keys().statements(), target, wanted),
        key -> new Sources(config.data(), target, wanted, tables).markets());
  }
}
