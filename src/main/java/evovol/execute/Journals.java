package evovol.execute;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The files in which finished tasks are kept: one for fits to a panel, and one for each market. */
public record Journals(Optional<Path> panel, Map<String, Path> markets) {
  public static final Journals NONE = new Journals(Optional.empty(), Map.of());

  /** A single market's is the panel's. */
  public Optional<Path> of(String market) {
    return Optional.ofNullable(markets.get(market)).or(() -> panel);
  }
}
