package evovol.score;

import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Every model's daily losses of one kind.
 *
 * @param faultByModel for each model whose loss is undefined on some day, the reason
 */
record LossTable(
    DailyLoss loss, int days, Map<String, double[]> byModel, Map<String, String> faultByModel) {

  /** The tests square the losses and add them up, which must not overflow. */
  private static final double LARGEST = 1e140;

  /** Two models, and the test that a verdict on them rests on. */
  record TestedPair(String a, String b, TestResult test) {}

  static LossTable of(Forecasts forecasts, DailyLoss loss) {
    Map<String, double[]> byModel = new LinkedHashMap<>();
    Map<String, String> faults = new LinkedHashMap<>();
    for (String model : forecasts.models()) {
      double[] daily = loss.of(forecasts, model);
      byModel.put(model, daily);
      if (!Arrays.stream(daily).allMatch(value -> value < LARGEST)) {
        String sign = loss == DailyLoss.QLIKE ? Loss.whyNotPositive(forecasts, model) : null;
        faults.put(
            model,
            Objects.requireNonNullElse(sign, "a loss of " + model + " is too large to hold"));
      }
    }
    return new LossTable(loss, forecasts.days().size(), byModel, faults);
  }

  double[] of(String model) {
    return Objects.requireNonNull(byModel.get(model));
  }

  List<String> defined() {
    return byModel.keySet().stream().filter(model -> !faultByModel.containsKey(model)).toList();
  }

  List<String> faults() {
    return faultByModel.values().stream().distinct().toList();
  }

  /** Why the losses of two models cannot be compared, or null if they can. */
  @Nullable String fault(String a, String b) {
    return faultByModel.getOrDefault(a, faultByModel.get(b));
  }

  TestedPair longRun(String a, String b, int horizon) {
    String fault = fault(a, b);
    TestResult test =
        fault == null
            ? DieboldMariano.longRun(differences(a, b), horizon)
            : TestResult.undefined(fault);
    return new TestedPair(a, b, test);
  }

  /** loss(a) − loss(b) on each day. */
  double[] differences(String a, String b) {
    return Rounding.differences(of(a), of(b));
  }
}
