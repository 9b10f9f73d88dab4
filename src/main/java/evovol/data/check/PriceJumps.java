package evovol.data.check;

import static evovol.data.check.Numbers.exact;
import static evovol.data.check.Numbers.larger;
import static evovol.data.check.Numbers.times;

import evovol.market.Role;
import evovol.stats.Medians;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Doubts leaps in the prices that the day's trading does not bear out: splits, changes of unit and
 * bad prints. Sizes are in logs, and a usual move is the median size of the moves around.
 */
final class PriceJumps extends RowCheck {
  private static final int AROUND = 15;

  /** No smaller move is doubted, however calm the market. */
  private static final double SMALLEST = 0.02;

  private static final double SMALLEST_SPLIT = 0.17;

  /** A leap this large, a fall of a quarter, is doubted unless the day's trading bears it out. */
  private static final double LARGE = 0.3;

  /** A leap this large, nearly a halving, is doubted even if the day was wild. */
  private static final double HUGE = 0.55;

  private static final int USUAL_MOVES = 7;
  private static final int USUAL_MOVES_IF_LARGE = 4;
  private static final int USUAL_MOVES_IN_A_SPIKE = 12;
  private static final int VAST_IN_USUAL_MOVES = 20;
  private static final int USUAL_RANGES_IN_A_WICK = 6;
  private static final int LISTED_DAYS = 5;

  private final Holes holes;
  private final List<Runnable> remedies = new ArrayList<>();
  private final double[] lastClose;
  private final double[] moves;
  private final double[] ranges;

  PriceJumps(MarketRows rows, Holes holes, CheckLog log) {
    super(rows, log);
    this.holes = holes;
    lastClose = Numbers.previous(close);
    moves = new double[rows.size()];
    ranges = new double[rows.size()];
    for (int t = 0; t < moves.length; t++) {
      moves[t] = close[t] == lastClose[t] ? Double.NaN : Math.abs(move(t));
      ranges[t] = high[t] > low[t] ? StrictMath.log(high[t] / low[t]) : Double.NaN;
    }
  }

  void doubt() {
    List<Integer> leaps = new ArrayList<>();
    double least = Math.max(SMALLEST, 3 * Medians.of(moves));
    for (int t = 0; t < moves.length; t++) {
      if (moves[t] > least && leaps(t)) {
        leaps.add(t);
      } else if (ranges[t] > least && ranges[t] > 2 * larger(0, moves[t])) {
        doubtWick(t);
      }
    }
    for (int i = 0; i < leaps.size(); i++) {
      int t = leaps.get(i);
      int back = i + 1 < leaps.size() ? leaps.get(i + 1) : -1;
      boolean undone = back > 0 && Math.abs(move(t) + move(back)) < moves[t] / 4;
      if (undone && (back == t + 1 ? isSpike(t) : moves[t] > HUGE)) {
        doubtStretch(t, back);
        i++;
      } else if (moves[t] > SMALLEST_SPLIT || isVast(t)) {
        doubtStep(t);
      }
    }
    remedies.forEach(Runnable::run);
  }

  private double move(int t) {
    return StrictMath.log(close[t] / lastClose[t]);
  }

  private double usual(double[] sizes, int t) {
    return larger(Medians.of(sizes, t - AROUND, t), Medians.of(sizes, t + 2, t + 2 + AROUND));
  }

  /** Whether the move is far beyond the usual, and was not traded through within the day. */
  private boolean leaps(int t) {
    boolean traded =
        ranges[t] > moves[t] / 2 && (moves[t] < HUGE || apart(open[t], lastClose[t]) < HUGE / 2);
    // News brings a wide range and heavy trading. A small split brings neither.
    boolean wild =
        ranges[t] > 2.5 * usual(ranges, t)
            || rv[t] > 6 * usual(rv, t)
            || volume[t] > 4 * usual(volume, t);
    double limit = moves[t] > LARGE ? USUAL_MOVES_IF_LARGE : USUAL_MOVES;
    boolean unusual =
        moves[t] > limit * usual(moves, t) * Math.sqrt(holes.span(t)) || moves[t] > 3 * HUGE;
    return unusual && !traded && (moves[t] > HUGE || !wild);
  }

  /** A day locked at a price limit explains its own move. */
  private boolean isVast(int t) {
    return high[t] != low[t] && moves[t] > VAST_IN_USUAL_MOVES * usual(moves, t);
  }

  /** A rise that the whole bar shares is no bad print, and no payout either. */
  private boolean gapsUp(int t) {
    return low[t] > lastClose[t];
  }

  private boolean isSpike(int t) {
    return moves[t] > LARGE || moves[t] > USUAL_MOVES_IN_A_SPIKE * usual(moves, t);
  }

  private void doubtStretch(int t, int back) {
    double ratio = StrictMath.exp((move(t) - move(back)) / 2);
    double level = SplitRatio.near(ratio, 0.05).map(SplitRatio::value).orElse(ratio);
    String days =
        back - t <= LISTED_DAYS
            ? IntStream.range(t, back).mapToObj(rows::label).collect(Collectors.joining(", "))
            : "the %s rows to %s".formatted(back - t, rows.label(back - 1));
    String seen =
        "about %s the prices before and after, on %s. It is probably "
            .formatted(times(level), days);
    if (back > t + 1) {
      doubtLevel(Check.UNIT, t, back, 1 / level, seen + "another unit, such as pence for pounds.");
    } else if (doubt(
        Check.PRINT, Role.CLOSE, t, seen + "a bad print.", "the row's prices are left out")) {
      remedies.add(() -> rows.blankPrices(t));
    }
  }

  private void doubtStep(int t) {
    // The open is nearer than the close to the moment of a split.
    boolean opens = apart(open[t], lastClose[t]) > moves[t] / 2;
    double ratio = lastClose[t] / (opens ? open[t] : close[t]);
    double noise = Math.max(0.01, (opens ? 2 : 4) * usual(moves, t));
    Optional<SplitRatio> split = SplitRatio.near(ratio, moves[t] > HUGE ? 0.1 : noise);
    double factor = split.map(SplitRatio::value).orElse(ratio);
    String after = "after %s.".formatted(exact(written(lastClose[t], t)));
    if (moves[t] > StrictMath.log(70)) {
      String seen =
          " At about %s that, it is probably in another unit.".formatted(times(1 / factor));
      doubtLevel(Check.UNIT, t, rows.size(), factor, after + seen);
    } else if (split.isPresent() || moves[t] > LARGE || (isVast(t) && !gapsUp(t))) {
      String seen =
          " If that is no real move, it is probably %s: use adjusted prices, or add an Adj Close column."
              .formatted(split.map(SplitRatio::text).orElse("a split or a bad print"));
      doubtLevel(Check.JUMP, t, rows.size(), factor, after + seen);
    }
  }

  private void doubtLevel(Check check, int from, int to, double factor, String seen) {
    String which = to < rows.size() ? "those prices" : "the prices from that row on";
    if (doubt(check, Role.CLOSE, from, seen, which + " are " + Numbers.scaled(factor))) {
      remedies.add(() -> rows.rescale(from, to, factor));
    }
  }

  /** A high or low far from the open and close, on a day that was otherwise calm. */
  private void doubtWick(int t) {
    double start = Double.isNaN(open[t]) ? lastClose[t] : open[t];
    double top = larger(close[t], start);
    double bottom = Numbers.smaller(close[t], start);
    boolean up = high[t] / top > bottom / low[t];
    double wick = StrictMath.log(up ? high[t] / top : bottom / low[t]);
    // A realised variance that saw the move is of the order of its square.
    boolean seen = rv[t] > 6 * usual(rv, t) && rv[t] > wick * wick / 8;
    if (wick > USUAL_RANGES_IN_A_WICK * usual(ranges, t) && !seen) {
      Role price = up ? Role.HIGH : Role.LOW;
      String finding =
          "%s usual ranges from the close of %s. It is a bad print or a flash move."
              .formatted(Math.round(wick / usual(ranges, t)), exact(rows.writtenClose(t).value()));
      if (doubt(Check.PRINT, price, t, finding, "the " + price.key() + " is left out")) {
        remedies.add(() -> rows.blank(List.of(price.key()), t, t + 1));
      }
    }
  }

  private boolean doubt(Check check, Role price, int t, String rest, String remedy) {
    var cell =
        new CheckLog.Cell(rows.label(t), rows.heading(price), written(rows.column(price)[t], t));
    return log.doubt(check, cell, cell.said() + rest, remedy);
  }

  /** A price on the scale that the file has on a row, before splits were undone. */
  private double written(double price, int t) {
    double scale = rows.writtenClose(t).value() / close[t];
    return Double.isNaN(scale) ? price : price * scale;
  }
}
