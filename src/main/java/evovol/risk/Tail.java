package evovol.risk;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Losses over a period, positive. A market's are in its log return, and a book's in simple returns
 * times its amounts.
 *
 * @param var the value at risk: the loss that is exceeded with this probability
 * @param es the expected shortfall: the mean loss when it is exceeded
 * @param components for a book, each market's part of {@code es}; negative for a hedge
 */
public record Tail(
    double probability,
    double var,
    double es,
    @JsonInclude(NON_EMPTY) Map<String, Double> components) {
  public Tail {
    // A market's tail is stored without them.
    components = Objects.requireNonNullElse(components, Map.of());
  }

  public Tail(double probability, double var, double es) {
    this(probability, var, es, Map.of());
  }

  static Tail unknown(double probability) {
    return new Tail(probability, Double.NaN, Double.NaN);
  }

  /** The VaR and ES of a return that is so many times as large. */
  public Tail times(double deviation) {
    return new Tail(probability, var * deviation, es * deviation);
  }

  /** The components by their size, whatever their sign. */
  public List<Map.Entry<String, Double>> largestFirst() {
    return components.entrySet().stream()
        .sorted(Comparator.comparingDouble(part -> -Math.abs(part.getValue())))
        .toList();
  }
}
