package evovol.bench;

import static evovol.report.layout.TextTable.figure;

import evovol.config.ExperimentConfig;
import evovol.config.Sweep;
import evovol.execute.Execution;
import evovol.experiment.Experiments;
import evovol.experiment.Findings;
import evovol.file.WholeFile;
import evovol.market.Frequency;
import evovol.params.Parameters;
import evovol.portfolio.DailyMatrices;
import evovol.portfolio.MarketRecords;
import evovol.publish.Publication;
import evovol.report.PortfolioText;
import evovol.report.RiskSection;
import evovol.report.layout.TextTable;
import evovol.result.BookOutput;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskStanding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;

/**
 * The figures of docs/risk.md, from daily prices alone: the backtests of six books, and the
 * volatility of minimum-variance portfolios. The arguments are settings, as after -p.
 */
public final class PortfolioBenchmark {
  private static final Path FOLDER = Path.of("out", "portfolio-benchmark");

  private PortfolioBenchmark() {}

  public static void main(String[] args) {
    System.out.println(minimumVariance(backtest(Stream.of(args))));
    backtest(
        "stocks/jpm stocks/ko stocks/intc prices/qqq prices/tlt prices/gld fx/usdjpy fx/audusd",
        "mixed,jpm,0.15\nmixed,ko,0.15\nmixed,intc,0.1\nmixed,qqq,-0.15\nmixed,tlt,0.25\nmixed,gld,0.1\nmixed,usdjpy,-0.2\nmixed,audusd,0.2\n",
        Stream.concat(Stream.of("test.to=2022-03-04", "window.size=750"), Stream.of(args)));
    backtest(
        "markets/spx markets/ftse markets/fchi",
        "hours apart,ftse,0.5\nhours apart,fchi,0.5\nhours apart,spx,-1\n",
        Stream.concat(Stream.of("test.to=2019-09-30"), Stream.of(args)));
  }

  private static void backtest(String markets, String rows, Stream<String> more) {
    Path book = FOLDER.resolve("book.csv");
    WholeFile.write(book, "portfolio,symbol,weight\n" + rows);
    String files =
        Stream.of(markets.split(" "))
            .map("${EVOVOL_DATA}/%s.csv"::formatted)
            .collect(Collectors.joining(","));
    backtest(Stream.concat(Stream.of("data.file=" + files, "portfolio.file=" + book), more));
  }

  /** Prints each book's backtests, and gives the markets' forecasts. */
  private static MarketRecords backtest(Stream<String> settings) {
    Path file = Path.of("experiments", "portfolios.params");
    ExperimentConfig config = ExperimentConfig.of(Parameters.read(file, settings.toList()));
    Experiments study = new Experiments(Sweep.of(config));
    Findings findings;
    try (Execution execution = Execution.onThreads(Runtime.getRuntime().availableProcessors())) {
      findings = new Publication(study).run(execution).findings();
    }
    findings.untested().forEach(System.out::println);
    Map<String, List<RiskBacktest>> tests = new LinkedHashMap<>();
    List<BookOutput> books = findings.books();
    for (BookOutput own : books) {
      System.out.print(PortfolioText.of(own).replaceFirst("(?s)\nVaR and ES are.*", "\n"));
      own.result()
          .models()
          .forEach(
              (model, risk) ->
                  tests.computeIfAbsent(model, any -> new ArrayList<>()).addAll(risk.risk()));
    }
    if (books.size() > 1) {
      Map<String, List<RiskStanding>> means = new LinkedHashMap<>();
      tests.forEach((model, all) -> means.put(model, RiskStanding.of(all.stream())));
      System.out.print(
          RiskSection.text(RiskSection.standings(means, Frequency.DAY))
              .replace("markets", "books"));
    }
    return study.byName().get("").kept();
  }

  /** Fully invested, with short sales, and brought back to the best weights daily. */
  static TextTable minimumVariance(MarketRecords records) {
    List<double[]> past = new ArrayList<>();
    Map<String, SummaryStatistics> gains = new LinkedHashMap<>();
    DailyMatrices.forEach(
        records,
        (ours, returns) -> {
          if (ours.isPresent()) {
            Map<String, RealMatrix> matrices = new LinkedHashMap<>();
            matrices.put("evovol", MatrixUtils.createRealMatrix(ours.get()));
            matrices.put("RiskMetrics, 0.94", riskMetrics(past, 0.94));
            matrices.put("RiskMetrics, 0.97", riskMetrics(past, 0.97));
            matrices.put("Ledoit and Wolf, 250 days", ledoitWolf(last(past, 250)));
            matrices.put("Ledoit and Wolf, 500 days", ledoitWolf(last(past, 500)));
            matrices.forEach(
                (name, matrix) ->
                    gains
                        .computeIfAbsent(name, any -> new SummaryStatistics())
                        .addValue(gain(matrix, returns)));
          }
          past.add(returns);
        });
    TextTable table = new TextTable("matrix", "volatility of the minimum-variance portfolio");
    gains.forEach(
        (name, own) ->
            table.row(name, figure("%.2f%%", 100 * own.getStandardDeviation() * Math.sqrt(252))));
    return table;
  }

  private static double gain(RealMatrix matrix, double[] returns) {
    RealVector ones = new ArrayRealVector(returns.length, 1);
    RealVector weights = new LUDecomposition(matrix, 0).getSolver().solve(ones);
    return weights.dotProduct(new ArrayRealVector(returns)) / weights.dotProduct(ones);
  }

  private static RealMatrix last(List<double[]> past, int days) {
    return MatrixUtils.createRealMatrix(
        past.subList(Math.max(0, past.size() - days), past.size()).toArray(double[][]::new));
  }

  private static RealMatrix riskMetrics(List<double[]> past, double decay) {
    RealMatrix days = last(past, 300);
    int count = days.getRowDimension();
    for (int t = 0; t < count; t++) {
      days.setRow(t, MathArrays.scale(Math.pow(decay, (count - t) / 2.0), days.getRow(t)));
    }
    return days.transpose().multiply(days);
  }

  /** Ledoit and Wolf (2004): the sample matrix, shrunk to a multiple of the identity. */
  private static RealMatrix ledoitWolf(RealMatrix days) {
    int count = days.getRowDimension();
    int size = days.getColumnDimension();
    RealMatrix sample = days.transpose().multiply(days).scalarMultiply(1.0 / count);
    RealMatrix target =
        MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(sample.getTrace() / size);
    double fourth =
        IntStream.range(0, count)
            .mapToDouble(t -> Math.pow(StatUtils.sumSq(days.getRow(t)), 2))
            .average()
            .orElseThrow();
    double noise = (fourth - Math.pow(sample.getFrobeniusNorm(), 2)) / count;
    double shrinkage = Math.min(1, noise / Math.pow(sample.subtract(target).getFrobeniusNorm(), 2));
    return sample.scalarMultiply(1 - shrinkage).add(target.scalarMultiply(shrinkage));
  }
}
