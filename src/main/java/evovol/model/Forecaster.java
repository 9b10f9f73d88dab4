package evovol.model;

import evovol.market.History;
import java.util.function.ToDoubleFunction;

/** A fitted model that is only a rule for its forecast and the summary of its fit. */
public record Forecaster(ToDoubleFunction<History> rule, Summary summary) implements Fitted {
  @Override
  public Forecast forecast(History known) {
    return Forecast.of(rule.applyAsDouble(known));
  }
}
