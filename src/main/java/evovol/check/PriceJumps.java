package evovol.check;

import static evovol.check.Numbers.exact;
import static evovol.check.Numbers.larger;
import static evovol.check.Numbers.median;
import static evovol.check.Numbers.times;

import evovol.market.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Names leaps in the prices that the day's trading does not bear out: splits, changes of unit and
 * bad prints. Sizes are in logs, and a usual move is the median size of the moves around.
 */
final class PriceJumps {
  private static final int AROUND = 15;
  private static final double SMALLEST = 0.02;
  private static final double SMALLEST_SPLIT = 0.17;

  /** A leap this large, nearly a halving, is named even if the day was wild. */
  private static final double HUGE = 0.55;

  private static final int USUAL_MOVES = 7;
  private static final int USUAL_MOVES_IN_A_SPIKE = 12;
  private static final int VAST_IN_USUAL_MOVES = 20;
  private static final int USUAL_RANGES_IN_A_WICK = 6;
  private static final int LISTED_DAYS = 5;

  private final MarketRows rows;
  private final CheckLog log;
  private final double[] scale;
  private final double[] open;
  private final double[] high;
  private final double[] low;
  private final double[] close;
  private final double[] rv;
  private final double[] volume;
  private final double[] lastClose;
  private final double[] moves;
  private final double[] ranges;

  /** The scale is what each row's prices were multiplied by to undo splits. */
  PriceJumps(MarketRows rows, double[] scale, CheckLog log) {
    this.rows = rows;
    this.log = log;
    this.scale = scale;
    open = rows.column(Role.OPEN);
    high = rows.column(Role.HIGH);
    low = rows.column(Role.LOW);
    close = rows.column(Role.CLOSE);
    rv = rows.column(Role.RV);
    volume = rows.column(Role.VOLUME);
    lastClose = Numbers.previous(close);
    moves = new double[rows.size()];
    ranges = new double[rows.size()];
    for (int t = 0; t < moves.length; t++) {
      moves[t] = close[t] == lastClose[t] ? Double.NaN : Math.abs(move(t));
      ranges[t] = high[t] > low[t] ? StrictMath.log(high[t] / low[t]) : Double.NaN;
    }
  }

  void name() {
    List<Integer> leaps = new ArrayList<>();
    double least = Math.max(SMALLEST, 3 * median(moves, 0, moves.length));
    for (int t = 0; t < moves.length; t++) {
      if (moves[t] > least && leaps(t)) {
        leaps.add(t);
      } else if (ranges[t] > least && ranges[t] > 2 * larger(0, moves[t])) {
        nameWick(t);
      }
    }
    for (int i = 0; i < leaps.size(); i++) {
      int t = leaps.get(i);
      int back = i + 1 < leaps.size() ? leaps.get(i + 1) : -1;
      boolean undone = back > 0 && Math.abs(move(t) + move(back)) < moves[t] / 4;
      if (undone && (back == t + 1 ? isSpike(t) : moves[t] > HUGE)) {
        nameStretch(t, back);
        i++;
      } else if (moves[t] > SMALLEST_SPLIT || isVast(t)) {
        nameStep(t);
      }
    }
  }

  private double move(int t) {
    return StrictMath.log(close[t] / lastClose[t]);
  }

  private double usual(double[] sizes, int t) {
    return larger(median(sizes, t - AROUND, t), median(sizes, t + 2, t + 2 + AROUND));
  }

  /** Whether the move is far beyond the usual, and was not traded through within the day. */
  private boolean leaps(int t) {
    boolean traded =
        ranges[t] > moves[t] / 2 && (moves[t] < HUGE || apart(open[t], lastClose[t]) < HUGE / 2);
    // News brings a wide range and heavy trading. A small split brings neither.
    boolean wild =
        ranges[t] > 3 * usual(ranges, t)
            || rv[t] > 6 * usual(rv, t)
            || volume[t] > 4 * usual(volume, t);
    boolean unusual = moves[t] > USUAL_MOVES * usual(moves, t) || moves[t] > 3 * HUGE;
    return unusual && !traded && (moves[t] > HUGE || !wild);
  }

  /** A day locked at a price limit explains its own move. */
  private boolean isVast(int t) {
    return high[t] != low[t] && moves[t] > VAST_IN_USUAL_MOVES * usual(moves, t);
  }

  private boolean isSpike(int t) {
    return moves[t] > HUGE || moves[t] > USUAL_MOVES_IN_A_SPIKE * usual(moves, t);
  }

  private void nameStretch(int t, int back) {
    double ratio = StrictMath.exp((move(t) - move(back)) / 2);
    String level = times(SplitRatio.near(ratio, 0.05).map(SplitRatio::value).orElse(ratio));
    String days =
        back - t <= LISTED_DAYS
            ? IntStream.range(t, back).mapToObj(rows::label).collect(Collectors.joining(", "))
            : "the %s rows to %s".formatted(back - t, rows.label(back - 1));
    String cause = back == t + 1 ? "a bad print" : "another unit, such as pence for pounds";
    name(
        back == t + 1 ? Check.PRINT : Check.UNIT,
        Role.CLOSE,
        t,
        "about %s the prices before and after, on %s. It is probably %s."
            .formatted(level, days, cause));
  }

  private void nameStep(int t) {
    // The open is nearer than the close to the moment of a split.
    boolean opens = apart(open[t], lastClose[t]) > moves[t] / 2;
    double ratio = lastClose[t] / (opens ? open[t] : close[t]);
    double noise = Math.max(0.01, (opens ? 2 : 4) * usual(moves, t));
    Optional<SplitRatio> split = SplitRatio.near(ratio, moves[t] > HUGE ? 0.1 : noise);
    String after = "after %s.".formatted(exact(lastClose[t] / scale[t]));
    if (moves[t] > StrictMath.log(70)) {
      String level = times(1 / split.map(SplitRatio::value).orElse(ratio));
      name(
          Check.UNIT,
          Role.CLOSE,
          t,
          "%s At about %s that, it is probably in another unit.".formatted(after, level));
    } else if (split.isPresent() || moves[t] > HUGE || isVast(t)) {
      name(
          Check.JUMP,
          Role.CLOSE,
          t,
          "%s If that is no real move, it is probably %s: use adjusted prices, or add an Adj Close column."
              .formatted(after, split.map(SplitRatio::text).orElse("a split or a bad print")));
    }
  }

  /** A high or low far from the open and close, on a day that was otherwise calm. */
  private void nameWick(int t) {
    double top = larger(close[t], Double.isNaN(open[t]) ? lastClose[t] : open[t]);
    double bottom = -larger(-close[t], Double.isNaN(open[t]) ? -lastClose[t] : -open[t]);
    boolean up = high[t] / top > bottom / low[t];
    double wick = StrictMath.log(up ? high[t] / top : bottom / low[t]);
    // A realised variance that saw the move is of the order of its square.
    boolean seen = rv[t] > 6 * usual(rv, t) && rv[t] > wick * wick / 8;
    if (wick > USUAL_RANGES_IN_A_WICK * usual(ranges, t) && !seen) {
      name(
          Check.PRINT,
          up ? Role.HIGH : Role.LOW,
          t,
          "%s usual ranges from the close of %s. It is a bad print or a flash move."
              .formatted(Math.round(wick / usual(ranges, t)), exact(close[t] / scale[t])));
    }
  }

  private void name(Check check, Role price, int t, String rest) {
    double written = rows.column(price)[t] / scale[t];
    String heading = rows.heading(price);
    log.name(
        check, rows.label(t), heading, written, heading + " is " + exact(written) + ", " + rest);
  }

  private static double apart(double price, double other) {
    return Math.abs(StrictMath.log(price / other));
  }
}
