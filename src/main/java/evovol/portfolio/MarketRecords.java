package evovol.portfolio;

import evovol.error.BadInputException;
import evovol.forecast.AlignedMarkets;
import evovol.forecast.MarketRecord;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The markets that books may hold. One that cannot be used is never counted as having no risk:
 * whatever needs it stops, and names it.
 *
 * @param failed why each market that has no record has none
 * @param stale the markets whose rows stop before the others'
 */
public record MarketRecords(
    Map<String, MarketRecord> records, Map<String, String> failed, Set<String> stale) {

  /** The next day's covariances of all the markets. */
  public CovarianceMatrix covariance() {
    String who = "The covariance matrix";
    List<String> names =
        Stream.concat(records.keySet().stream(), failed.keySet().stream()).toList();
    AlignedMarkets markets = current(names, who);
    int last = markets.days() - 1;
    Correlations correlations = new Correlations(markets);
    correlations.advanceTo(last);
    return CovarianceMatrix.at(markets, correlations.simultaneous(), last);
  }

  /** The gain on some positions, held untouched for a term after a day. NaN if it is not known. */
  public double gain(Map<String, Double> positions, long after, int term) {
    List<String> held = held(positions);
    if (held.isEmpty()
        || !records.keySet().containsAll(held)
        || !Collections.disjoint(held, stale)) {
      return Double.NaN;
    }
    AlignedMarkets markets = aligned(held, "");
    int origin = markets.daysThrough(after) - 1;
    return (origin < 0 || origin + term >= markets.days())
        ? Double.NaN
        : markets.gain(amounts(positions, markets), origin, term);
  }

  /** The markets of some positions. Those that net to nothing count only if all of them do. */
  static List<String> held(Map<String, Double> positions) {
    boolean flat = positions.values().stream().allMatch(amount -> amount == 0);
    return positions.entrySet().stream()
        .filter(position -> flat || position.getValue() != 0)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  static double[] amounts(Map<String, Double> positions, AlignedMarkets markets) {
    return markets.names().stream()
        .mapToDouble(name -> positions.getOrDefault(name, 0.0))
        .toArray();
  }

  /**
   * Some markets, by date.
   *
   * @param who needs them, to start a sentence
   */
  AlignedMarkets aligned(List<String> names, String who) {
    refuse(who, lacking(names.stream().filter(name -> !records.containsKey(name)), failed));
    return new AlignedMarkets(names.stream().map(records::get).toList());
  }

  /** The same, if they have a joint forecast beyond the last row. */
  AlignedMarkets current(List<String> names, String who) {
    AlignedMarkets markets = aligned(names, who);
    refuse(who, staleBefore(markets, Long.MAX_VALUE));
    refuse(who, markets.objections(markets.days() - 1));
    return markets;
  }

  /** A sentence for each of these markets that has stopped before an epoch day. */
  List<String> staleBefore(AlignedMarkets markets, long day) {
    return IntStream.range(0, markets.size())
        .mapToObj(markets::market)
        .filter(market -> stale.contains(market.name()) && market.lastDay() < day)
        .map(
            market ->
                "%s is stale: its rows end on %s, and the other markets' go on."
                    .formatted(market.name(), LocalDate.ofEpochDay(market.lastDay())))
        .toList();
  }

  static List<String> lacking(Stream<String> names, Map<String, String> why) {
    return names.map(name -> name + " has no forecast. " + why.getOrDefault(name, "")).toList();
  }

  static void refuse(String who, List<String> faults) {
    if (!faults.isEmpty()) {
      List<String> lines = new ArrayList<>(faults);
      lines.add(
          "%s needs each of its markets. Mend the prices, or put a similar market in place of one that has none."
              .formatted(who));
      throw new BadInputException(lines);
    }
  }
}
