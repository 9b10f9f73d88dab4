package evovol.risk;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How often the 80% interval for the volatility over so many days held what was realised.
 *
 * @param share of the periods
 */
public record Cover(int days, int periods, double share, @Nullable String reason) {
  /** For each term, all the markets' periods and the mean of their shares. */
  public static List<Cover> pooled(Stream<Cover> covers) {
    return RiskStanding.groups(covers.filter(cover -> cover.periods() > 0), Cover::days).stream()
        .map(
            same ->
                new Cover(
                    same.get(0).days(),
                    same.stream().mapToInt(Cover::periods).sum(),
                    RiskStanding.mean(same, Cover::share),
                    null))
        .toList();
  }
}
