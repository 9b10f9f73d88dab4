package evovol.model.evolved;

import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.file.Resources;
import evovol.formula.Expression;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.market.VarianceProxy;
import evovol.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;

/**
 * The shipped formula for one kind of data, as it is stored.
 *
 * @param proxy what the day's variance is measured by
 * @param leads its constants for some days ahead, rising from 1
 */
record UniversalForm(
    String name, VarianceProxy proxy, List<String> terms, List<LeadConstants> leads) {
  static final String RESOURCE = "universal.json";

  /**
   * The constants for one day ahead, in ln volatility.
   *
   * @param smearing for each {@link Scale}, in order
   */
  record LeadConstants(
      int days,
      double intercept,
      List<Double> slopes,
      List<Double> smearing,
      double least,
      double most) {}

  /** Every form: those for noisier measures first, and among them those that know most. */
  static List<UniversalForm> shipped() {
    String json = Resources.text(UniversalForm.class, RESOURCE);
    return List.of(Uncheck.get(() -> new ObjectMapper().readValue(json, UniversalForm[].class)));
  }

  Sum sum(Target target) {
    Map<Expression, Double> slopes = new LinkedHashMap<>();
    for (int k = 0; k < terms.size(); k++) {
      int term = k;
      slopes.put(Expression.parse(terms.get(k)), constant(target, lead -> lead.slopes().get(term)));
    }
    return new Sum(constant(target, LeadConstants::intercept), slopes);
  }

  /** The forecast is raised by {@code dispersion}, which is in ln variance. */
  BackTransform backTransform(Target target, double dispersion) {
    return new BackTransform(
        target.scale(),
        constant(
                target,
                lead -> lead.smearing().get(List.of(Scale.values()).indexOf(target.scale())))
            + dispersion / 2,
        constant(target, LeadConstants::least),
        constant(target, LeadConstants::most));
  }

  /** A mean over several days takes the mean of their constants. */
  private double constant(Target target, ToDoubleFunction<LeadConstants> of) {
    return Vectors.mean(
        IntStream.rangeClosed(target.mean() ? 1 : target.horizon(), target.horizon())
            .mapToDouble(days -> interpolated(days, of))
            .toArray());
  }

  /** Linear between the stored leads, and level after the last. */
  private double interpolated(int days, ToDoubleFunction<LeadConstants> of) {
    LeadConstants before = leads.get(0);
    for (LeadConstants after : leads) {
      if (after.days() > days) {
        double share = (double) (days - before.days()) / (after.days() - before.days());
        return (1 - share) * of.applyAsDouble(before) + share * of.applyAsDouble(after);
      }
      before = after;
    }
    return of.applyAsDouble(before);
  }
}
