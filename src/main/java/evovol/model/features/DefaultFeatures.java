package evovol.model.features;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Opening;
import evovol.market.Target;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The state of a market as ridge and the evolved models see it, and the inputs of formulas. */
public final class DefaultFeatures {
  /** Each fit needs the definitions, and parsing them takes as long as a short fit. */
  private static final Map<Target, InputList> BY_TARGET = new ConcurrentHashMap<>();

  private final InputList list = new InputList();
  private final Map<String, String> renamed = new HashMap<>();

  /** Every input but those of events and extra columns, whether or not a market has its columns. */
  public DefaultFeatures(Target target) {
    this(target, Set.of());
  }

  private DefaultFeatures(Target target, Set<String> sharedColumns) {
    list.addAll(BY_TARGET.computeIfAbsent(target, DefaultFeatures::ofAnyMarket));
    CalendarInputs.addEvents(list, target, sharedColumns);
  }

  private static InputList ofAnyMarket(Target target) {
    InputList list = new InputList();
    MarketInputs.addTo(list, target);
    EffectInputs.addTo(list);
    CalendarInputs.addDates(list, target);
    opening(list);
    otherMarkets(list);
    return list;
  }

  public static DefaultFeatures of(History known, Target target) {
    return of(List.of(known), target);
  }

  /** With the markets' events, and their extra columns, each under a name that no input has. */
  public static DefaultFeatures of(List<History> markets, Target target) {
    Set<String> shared = new TreeSet<>(markets.get(0).columns());
    markets.forEach(market -> shared.retainAll(market.columns()));
    List<String> extras = markets.stream().flatMap(m -> m.extras().stream()).distinct().toList();
    extras.forEach(shared::remove);
    DefaultFeatures features = new DefaultFeatures(target, shared);
    features.list.begin(InputFamily.EXTRAS);
    for (String column : extras) {
      String name = Terminals.freeName(column, features.glossary()::defines);
      features.list.offer(name, Expression.variable(column).text());
      if (!name.equals(column)) {
        features.renamed.put(column, name);
      }
    }
    return features;
  }

  /** The name of the input for an extra column whose own name belongs to a built-in input. */
  public Optional<String> renamed(String column) {
    return Optional.ofNullable(renamed.get(column));
  }

  public FeatureDefinitions glossary() {
    return list.glossary;
  }

  /** The features of which some input reads the mean over the peers, by that column's name. */
  public Map<String, Feature> peers() {
    return glossary().peersBehind(list.offers.keySet());
  }

  /** Every name by which inputs can be left out: their own, their families' and their series'. */
  public List<String> names() {
    return Stream.concat(
            list.offers.values().stream().flatMap(offer -> offer.names().stream()),
            Stream.of("calendar_effect", "news_effect", InputFamily.EVENTS.key()))
        .distinct()
        .toList();
  }

  /** An input that is not on offer, such as a column that a user's formula names, is an extra. */
  public InputFamily family(String input) {
    InputList.Offer offer = list.offers.get(input);
    return offer == null ? InputFamily.EXTRAS : offer.family();
  }

  /** Whether a regression gets this input, and not a search alone. */
  public boolean isCore(String input) {
    InputList.Offer offer = list.offers.get(input);
    return offer == null || !offer.searchOnly();
  }

  /**
   * The inputs for which this market has the columns, the dates and the weekdays.
   *
   * @param allSpans whether to give every look-back of a series, or a few
   * @param without names of inputs, of families or of the series behind inputs
   */
  public List<Feature> offered(History known, boolean allSpans, Collection<String> without) {
    List<String> unwanted = new ArrayList<>(without);
    for (DayOfWeek day : DayOfWeek.values()) {
      if (known.dated() && !tradesOn(day, known)) {
        unwanted.add(CalendarInputs.name(day));
      }
    }
    if (!known.dated()) {
      unwanted.addAll(List.of(InputFamily.CALENDAR.key(), "season"));
    }
    return list.offers.values().stream()
        .filter(
            offer ->
                (allSpans || !offer.searchOnly()) && Collections.disjoint(offer.names(), unwanted))
        .map(offer -> glossary().input(offer.name()))
        .filter(input -> input.columns().stream().allMatch(known::has))
        .toList();
  }

  private static void opening(InputList list) {
    list.begin(InputFamily.OPEN);
    list.offer("gap_shock", "clamp(%s / sigma, -6, 6)".formatted(Opening.GAP));
    list.offer("gap_size", "abs(gap_shock)");
    list.offer("gap_root", "sqrt(gap_size)");
    list.offer("gap_log", "ln(1 + gap_shock^2)");
    list.offer("gap_excess", "gap_log - ema(gap_log, 21)");
    list.offer("gap_none", "max(0, 1 - 1e6 * gap_size)");
    list.offer("gap_own", "sqrt(abs(gap_shock - peer_gap_shock))");
    for (String own : List.of("gap_shock", "gap_root", "gap_log")) {
      list.offer("peers_" + own, FeatureDefinitions.PEER + own, InputFamily.PEERS.key());
    }
  }

  private static void otherMarkets(InputList list) {
    list.begin(InputFamily.PEERS);
    for (String own :
        List.of(
            "vol_excess_1",
            "vol_excess_3",
            "vol_excess_34",
            "range_excess_1",
            "shock",
            "fall",
            "trend_10",
            "below_peak_5",
            "off_high")) {
      list.offer("peers_" + own, FeatureDefinitions.PEER + own);
    }
    list.offer("peers_move", "abs(peer_shock)");
    list.offer("peers_slide", "min(peer_below_peak_5, 6) * peer_vol_excess_3");
    list.offerSpans(
        "own_excess",
        "vol_excess_%1$s - peer_vol_excess_%1$s",
        List.of("ln_vol_10", "ln_vol_22"),
        List.of());
  }

  /** Whether a tenth of the last 100 rows fall on it, which a rare special session does not. */
  private static boolean tradesOn(DayOfWeek day, History known) {
    int rows = Math.min(known.size(), 100);
    return 10
            * IntStream.range(known.size() - rows, known.size())
                .filter(row -> known.date(row).getDayOfWeek() == day)
                .count()
        >= rows;
  }
}
