package evovol.score;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects why some figures of a record are undefined, as in "qlike, ll: the cause". */
public final class Reasons {
  private final String usualCause;
  private final Map<String, List<String>> figuresByCause = new LinkedHashMap<>();

  public Reasons(String usualCause) {
    this.usualCause = usualCause;
  }

  /** The value if it is finite. Otherwise NaN, and the cause, or the usual one, is noted. */
  public double check(String figure, double value, @Nullable String cause) {
    if (Double.isFinite(value)) {
      return value;
    }
    figuresByCause
        .computeIfAbsent(Objects.requireNonNullElse(cause, usualCause), key -> new ArrayList<>())
        .add(figure);
    return Double.NaN;
  }

  public @Nullable String text() {
    return figuresByCause.isEmpty()
        ? null
        : figuresByCause.entrySet().stream()
            .map(entry -> String.join(", ", entry.getValue()) + ": " + entry.getKey())
            .collect(Collectors.joining("; "));
  }
}
