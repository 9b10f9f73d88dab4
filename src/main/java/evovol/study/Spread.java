package evovol.study;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure's mean and range over seeds. All three are NaN if any seed lacks the figure. */
public record Spread(double mean, double least, double most) {
  public static <T> Spread of(List<T> seeds, ToDoubleFunction<T> figure) {
    DoubleSummaryStatistics all = seeds.stream().mapToDouble(figure).summaryStatistics();
    // Rounding can put the mean of equal figures a last digit outside their range.
    double mean = Math.max(all.getMin(), Math.min(all.getMax(), all.getAverage()));
    return new Spread(mean, all.getMin(), all.getMax());
  }
}
