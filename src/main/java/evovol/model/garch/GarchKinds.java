package evovol.model.garch;

import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.Model;
import evovol.model.grey.Grey;
import evovol.model.har.Lags;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The GARCH family's lines of the catalogue. */
public final class GarchKinds {
  public static final List<Kind> ALL =
      List.of(
          new Kind("har-garch", "log HAR with GARCH errors (Cheong and others)", GarchKinds::har),
          new Kind("arma-garch", "ARMA for the target, with GARCH errors", GarchKinds::arma),
          new Kind(
              "garch",
              "GARCH(1,1) on daily returns",
              keys -> onReturns(keys, (grey, skewed) -> new QuadraticVariance(false, false, grey))),
          new Kind(
              "egarch",
              "exponential GARCH(1,1) on daily returns",
              keys -> onReturns(keys, (grey, skewed) -> new ExponentialVariance(grey))),
          new Kind(
              "gjr",
              "GARCH(1,1) on daily returns, with a further response to falls",
              keys -> onReturns(keys, (grey, skewed) -> new QuadraticVariance(true, skewed, grey))),
          new Kind(
              "aparch",
              "asymmetric power GARCH(1,1) on daily returns",
              keys -> withoutGrey(keys, new PowerVariance(), Optional.empty())),
          new Kind(
              "garch-x",
              "GARCH(1,1) with the last day's realised or implied variance",
              keys ->
                  withoutGrey(
                      keys, new DrivenVariance(true), Optional.of(Regressor.read(keys, false)))),
          new Kind(
              "realized-garch",
              "returns and realised variance in logs, jointly (Hansen and others)",
              keys ->
                  withoutGrey(
                      keys, new MeasuredVariance(), Optional.of(Regressor.read(keys, true)))),
          new Kind(
              "heavy",
              "the variance of returns from realised variance (Shephard and Sheppard)",
              GarchKinds::heavy),
          new Kind("ewma", "RiskMetrics' weighted mean of squared returns", GarchKinds::ewma));

  private GarchKinds() {}

  private static Model ewma(Parameters keys) {
    return new Ewma(
        keys.number("lambda", 0.94, 0.5, 0.999, "the weight of a day over that of the next"),
        new Returns(Optional.empty(), Measure.read(keys)));
  }

  private static Model har(Parameters keys) {
    List<Integer> horizons = Lags.readHorizons(keys);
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

  private static Model heavy(Parameters keys) {
    return new Heavy(
        specification(keys, "zero", new DrivenVariance(false)),
        new Returns(Optional.of(Regressor.read(keys, false)), Measure.read(keys)));
  }

  private static Specification specification(
      Parameters keys, String usualMean, VarianceEquation variance) {
    return new Specification(
        mean(keys, usualMean), variance, Innovation.read(keys, Innovation.NORMAL));
  }

  private static MeanEquation mean(Parameters keys, String usual) {
    String mean = keys.choice("mean", usual, List.of("zero", "constant"), "the mean return");
    return mean.equals("zero") ? MeanEquation.ZERO : MeanEquation.CONSTANT;
  }

  private static Model withoutGrey(
      Parameters keys, VarianceEquation variance, Optional<Regressor> regressor) {
    return new Garch(
        specification(keys, "constant", variance), new Returns(regressor, Measure.read(keys)));
  }

  /** The equation is made from its grey term, and from whether the errors are skewed. */
  private static Model onReturns(
      Parameters keys, BiFunction<GreyTerm, Boolean, VarianceEquation> variance) {
    MeanEquation mean = mean(keys, "constant");
    Innovation innovation = Innovation.read(keys, Innovation.NORMAL);
    Grey grey = keys.choice("grey", Grey.NONE, "the forecaster of the day's own error");
    int days = keys.integer("grey.days", 18, 4, 250, "returns behind each grey forecast");
    boolean replaces =
        keys.flag("grey.replace", false, "the grey forecast takes the lagged error's place");
    if (replaces && grey == Grey.NONE) {
      keys.reject("grey.replace", "grey is none. Set it to gm, rgm or gagm.");
    }
    GreyTerm term = replaces ? GreyTerm.REPLACING : GreyTerm.ADDED;
    VarianceEquation equation =
        variance.apply(grey == Grey.NONE ? GreyTerm.NONE : term, innovation == Innovation.SKEWED_T);
    return new Garch(
        new Specification(mean, equation, innovation),
        new Returns(grey, days, Optional.empty(), Measure.read(keys)));
  }
}
