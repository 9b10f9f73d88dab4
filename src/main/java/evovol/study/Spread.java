package evovol.study;

import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure's mean and range over seeds. All three are NaN if any seed lacks the figure. */
public record Spread(double mean, double least, double most) {
  public static <T> Spread of(List<T> seeds, ToDoubleFunction<T> figure) {
    double[] values = seeds.stream().mapToDouble(figure).toArray();
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    // Rounding can put the mean of equal figures a last digit outside their range.
    double mean = Math.max(all.getMin(), Math.min(all.getMax(), Vectors.mean(values)));
    return new Spread(mean, all.getMin(), all.getMax());
  }
}
