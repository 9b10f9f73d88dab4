package evovol.measure.options;

import evovol.stats.Tails;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The quotes of one expiry on one day, by strike. */
public final class Smile {
  /** A quote with a positive bid. */
  record Quote(long time, double bid, double ask) {
    double mid() {
      return (bid + ask) / 2;
    }

    /** The later of two quotes, and of two at the same time, as under two roots, the tighter. */
    Quote better(Quote other) {
      if (time != other.time) {
        return time > other.time ? this : other;
      }
      return ask - bid <= other.ask - other.bid ? this : other;
    }
  }

  private record Parity(double strike, double callLessPut) {}

  private static final double LARGEST_DEVIATION = 10;

  private final NavigableMap<Double, Quote> calls = new TreeMap<>();
  private final NavigableMap<Double, Quote> puts = new TreeMap<>();

  void add(boolean call, double strike, Quote quote) {
    (call ? calls : puts).merge(strike, quote, Quote::better);
  }

  /**
   * Black's σ√T at the forward, linear in strike between the put just below it and the call just
   * above. The forward is from put-call parity where the two prices are closest. NaN if the quotes
   * do not give one.
   */
  double deviation() {
    List<Parity> pairs = new ArrayList<>();
    calls.forEach(
        (strike, call) -> {
          Quote put = puts.get(strike);
          if (put != null) {
            pairs.add(new Parity(strike, call.mid() - put.mid()));
          }
        });
    pairs.sort(Comparator.comparingDouble(pair -> Math.abs(pair.callLessPut)));
    if (pairs.isEmpty()) {
      return Double.NaN;
    }
    double unit = strikeUnit(pairs);
    double forward = pairs.get(0).strike + pairs.get(0).callLessPut * unit;
    Map.Entry<Double, Quote> put = puts.floorEntry(forward);
    Map.Entry<Double, Quote> call = calls.ceilingEntry(forward);
    if (put == null || call == null) {
      return Double.NaN;
    }
    // A put is worth a call with the forward and the strike exchanged.
    double below = implied(put.getKey(), forward, put.getValue().mid() * unit);
    double above = implied(forward, call.getKey(), call.getValue().mid() * unit);
    double width = call.getKey() - put.getKey();
    return below + (above - below) * (width == 0 ? 0.5 : (forward - put.getKey()) / width);
  }

  /** Call less put falls one for one with the strike, unless strikes are stored times 1,000. */
  private static double strikeUnit(List<Parity> pairs) {
    Parity near = pairs.get(0);
    Parity far = pairs.get(pairs.size() / 2);
    double ratio = (far.strike - near.strike) / (near.callLessPut - far.callLessPut);
    return ratio > 300 && ratio < 3000 ? 1000 : 1;
  }

  private static double implied(double forward, double strike, double price) {
    UnivariateFunction excess = deviation -> call(forward, strike, deviation) - price;
    double least = 1e-9;
    if (!(excess.value(least) < 0 && excess.value(LARGEST_DEVIATION) > 0)) {
      return Double.NaN;
    }
    return new BrentSolver(1e-12).solve(1000, excess, least, LARGEST_DEVIATION);
  }

  /** Black (1976), undiscounted: F·Φ(d) − K·Φ(d − s), with d = ln(F/K)/s + s/2 and s = σ√T. */
  public static double call(double forward, double strike, double deviation) {
    double d = StrictMath.log(forward / strike) / deviation + deviation / 2;
    return forward * Tails.normal(-d) - strike * Tails.normal(deviation - d);
  }
}
