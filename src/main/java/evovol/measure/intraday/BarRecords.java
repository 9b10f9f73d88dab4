package evovol.measure.intraday;

import evovol.error.BadInputException;
import evovol.market.Role;
import evovol.measure.records.DropRule;
import evovol.measure.records.Headings;
import evovol.measure.records.MeasureOptions;
import evovol.measure.records.Session;
import evovol.table.RowStream.Field;
import evovol.table.Stamp;
import evovol.table.Table;
import java.io.Reader;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bars of one length, or prices sampled at regular times. The first file shows which. */
public final class BarRecords extends RecordKind {
  private final MeasureOptions options;
  private final Consumer<String> notes;
  private long length;
  private boolean stampedAtOpen;
  private boolean sampled;
  private String file = "";

  /** Each contract's latest bar. */
  private final Map<Integer, Tick> latest = new HashMap<>();

  public BarRecords(MeasureOptions options, Consumer<String> notes) {
    super(/* width= */ 6, /* prices= */ 4, DropRule.DUPLICATE);
    this.options = options;
    this.notes = notes;
  }

  @Override
  long length() {
    return length;
  }

  @Override
  Reader reader(Headings headings) {
    Optional<Field> usual = headings.find(Role.CLOSE);
    Field close = headings.price(usual);
    // Another column of prices has no open, high or low of its own.
    boolean own = usual.filter(field -> field.name().equals(close.name())).isPresent();
    List<Field> prices =
        List.of(Role.OPEN, Role.HIGH, Role.LOW).stream()
            .map(role -> headings.find(role).filter(field -> own).orElse(close))
            .toList();
    Optional<Field> volume = headings.size();
    Optional<Field> trades =
        headings.find(Role.TRADES).or(() -> headings.find("count", "barcount"));
    learn(headings.rows().head(), prices.get(0).name().equals(close.name()));
    return fields -> {
      fields[3] = close.number();
      boolean zero = !(fields[3] > 0);
      for (int i = 0; i < prices.size(); i++) {
        double price = prices.get(i).number();
        zero |= price <= 0;
        fields[i] = Double.isNaN(price) ? fields[3] : price;
      }
      fields[4] = Headings.amount(volume);
      fields[5] = Headings.amount(trades);
      return zero ? DropRule.ZERO_PRICE : null;
    };
  }

  private void learn(Table head, boolean closesOnly) {
    long usual = usualGap(head);
    if (length > 0) {
      if (usual != length && head.rows() > 10) {
        throw new BadInputException(
            "%s has bars of %s, but %s has bars of %s. Measure them apart."
                .formatted(
                    head.name(),
                    MeasureOptions.length(usual),
                    file,
                    MeasureOptions.length(length)));
      }
      return;
    }
    if (usual >= Stamp.DAY) {
      throw new BadInputException(
          head.name() + " has one row a day, not intraday bars. Give it to evovol run as it is.");
    }
    file = head.name();
    length = usual;
    int evidence = opensLessCloses(head);
    stampedAtOpen =
        options.text("stamp").isPresent()
            ? options.is("stamp", "open")
            : evidence > 0 || (evidence == 0 && !closesOnly);
    sampled = closesOnly && !stampedAtOpen;
    if (options.text("stamp").isEmpty()) {
      notes.accept(
          "%s: bars of %s, taken as stamped at their %s. If they are not, set %s to %s."
              .formatted(
                  file,
                  MeasureOptions.length(length),
                  stampedAtOpen ? "open" : "close",
                  options.spell("stamp"),
                  stampedAtOpen ? "close" : "open"));
    }
  }

  /** The commonest time between stamps, and of equally common ones the shortest. */
  private static long usualGap(Table head) {
    Map<Long, Integer> counts = new TreeMap<>();
    IntStream.range(1, head.rows())
        .mapToLong(row -> head.stamp(row).epochNano() - head.stamp(row - 1).epochNano())
        .filter(gap -> gap > 0)
        .forEach(gap -> counts.merge(gap, 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(Stamp.DAY);
  }

  /**
   * Bars stamped at their open have one at the session's open and none at its close. The sign of
   * the difference in those counts; 0 when both occur, as with trading round the clock.
   */
  private int opensLessCloses(Table head) {
    Clock clock = new Clock(options, false, false);
    List<Integer> bounds = options.session().bounds();
    int[] counts = new int[2];
    for (int row = 0; row < head.rows(); row++) {
      int second = clock.secondOfDay(head.stamp(row));
      for (int i = 0; i < bounds.size(); i++) {
        counts[i % 2] += Math.floorMod(bounds.get(i), Session.DAY) == second ? 1 : 0;
      }
    }
    return counts[0] > 2 * counts[1] ? 1 : counts[1] > 2 * counts[0] ? -1 : 0;
  }

  @Override
  @Nullable Tick tick(long stamp, int contract, double[] f, int at) {
    long end = stampedAtOpen ? stamp + length : stamp;
    long start = sampled ? end : end - length;
    Tick bar =
        new Tick(
            start,
            end,
            f[at],
            f[at + 1],
            f[at + 2],
            f[at + 3],
            f[at + 4],
            f[at + 5],
            Double.NaN,
            Tick.NO_VENUE);
    Tick previous = latest.put(contract, bar);
    if (previous != null && previous.time() == end) {
      if (previous.equals(bar)) {
        return null;
      }
      throw new BadInputException(
          ("%s: two different bars are stamped %s. Remove one. If the clocks went back then, set"
                  + " %s; if these are trades, give them as %s.")
              .formatted(
                  file,
                  Instant.EPOCH.plusNanos(stamp).atZone(options.sessionZone()).toLocalDateTime(),
                  options.spell("zone"),
                  options.spell("trades")));
    }
    return bar;
  }
}
