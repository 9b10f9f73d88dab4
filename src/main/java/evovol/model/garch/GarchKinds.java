package evovol.model.garch;

import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.Model;
import evovol.model.grey.Grey;
import evovol.model.har.Har;
import evovol.params.Parameters;
import java.util.List;
import java.util.function.Function;

/** The GARCH family's lines of the catalogue. */
public final class GarchKinds {
  public static final List<Kind> ALL =
      List.of(
          new Kind("har-garch", "log HAR with GARCH errors (Cheong and others)", GarchKinds::har),
          new Kind("arma-garch", "ARMA for the target, with GARCH errors", GarchKinds::arma),
          new Kind(
              "garch",
              "GARCH(1,1) on daily returns",
              keys -> onReturns(keys, grey -> new QuadraticVariance(false, grey))),
          new Kind(
              "egarch",
              "exponential GARCH(1,1) on daily returns",
              keys -> onReturns(keys, ExponentialVariance::new)),
          new Kind(
              "gjr",
              "GARCH(1,1) on daily returns, with a further response to falls",
              keys -> onReturns(keys, grey -> new QuadraticVariance(true, grey))),
          new Kind("ewma", "RiskMetrics' weighted mean of squared returns", GarchKinds::ewma));

  private GarchKinds() {}

  private static Model ewma(Parameters keys) {
    return new Ewma(
        keys.number("lambda", 0.94, 0.5, 0.999, "the weight of a day over that of the next"),
        Measure.read(keys));
  }

  private static Model har(Parameters keys) {
    List<Integer> horizons = Har.readHorizons(keys);
    boolean secondLag = keys.flag("second-lag", false, "a slope for the day before the last");
    if (secondLag && horizons.containsAll(List.of(1, 2))) {
      keys.reject("second-lag", "horizons 1 and 2 already give that day a slope. Remove it.");
    }
    return new HarGarch(
        horizons, secondLag, Innovation.read(keys, Innovation.STUDENT_T), Measure.read(keys));
  }

  private static Model arma(Parameters keys) {
    return new ArmaGarch(
        keys.integer("p", 1, 0, 22, "autoregressive lags"),
        keys.integer("q", 1, 0, 5, "moving-average lags"),
        Innovation.read(keys, Innovation.NORMAL),
        Measure.read(keys));
  }

  private static Model onReturns(Parameters keys, Function<GreyTerm, VarianceEquation> variance) {
    String mean = keys.choice("mean", "constant", List.of("zero", "constant"), "the mean return");
    Innovation innovation = Innovation.read(keys, Innovation.NORMAL);
    Grey grey = keys.choice("grey", Grey.NONE, "the forecaster of the day's own error");
    int days = keys.integer("grey.days", 18, 4, 250, "returns behind each grey forecast");
    boolean replaces =
        keys.flag("grey.replace", false, "the grey forecast takes the lagged error's place");
    if (replaces && grey == Grey.NONE) {
      keys.reject("grey.replace", "grey is none. Set it to gm, rgm or gagm.");
    }
    GreyTerm term = replaces ? GreyTerm.REPLACING : GreyTerm.ADDED;
    return new Garch(
        new Specification(
            mean.equals("zero") ? MeanEquation.ZERO : MeanEquation.CONSTANT,
            variance.apply(grey == Grey.NONE ? GreyTerm.NONE : term),
            innovation),
        grey,
        days,
        Measure.read(keys));
  }
}
