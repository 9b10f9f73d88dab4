package evovol.bench;

import com.sun.management.OperatingSystemMXBean;
import evovol.market.History;
import evovol.model.Fits;
import evovol.model.Fitted;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Refits GARCH(1,1) every day on the last 1,000 returns of the S&P 500, here and in R's fGarch, and
 * compares processor time, likelihoods and forecasts. The argument is the number of days. It needs
 * EVOVOL_DATA, and Rscript with fGarch.
 */
public final class GarchBenchmark {
  private static final int WINDOW = 1000;

  /** Prints each day's log-likelihood and forecast, then the loop's seconds. */
  private static final String R_LOOP =
      """
      suppressMessages(library(fGarch))
      args <- commandArgs(TRUE)
      r <- scan(args[1], quiet = TRUE)
      window <- as.integer(args[2])
      time <- system.time(for (end in window:length(r)) {
        fit <- suppressWarnings(garchFit(~garch(1, 1), r[(end - window + 1):end], trace = FALSE))
        cat(sprintf("%.17g %.17g\\n", -fit@fit$llh, predict(fit, n.ahead = 1)$standardDeviation^2))
      })
      cat(time[["user.self"]] + time[["sys.self"]], "\\n")
      """;

  /** One loop's results, by day. */
  private record Loop(double[] logLikelihoods, double[] forecasts, double seconds) {}

  private GarchBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int days = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    double[] close = Fits.column(Fits.read("markets/spx.csv"), "close");
    double[] returns =
        IntStream.range(close.length - (WINDOW + days - 1), close.length)
            .mapToDouble(t -> 100 * StrictMath.log(close[t] / close[t - 1]))
            .toArray();
    Loop ours = ours(returns, days);
    Loop theirs = fGarch(returns, days);
    double[] gains = new double[days];
    double[] gaps = new double[days];
    Arrays.setAll(gains, day -> ours.logLikelihoods[day] - theirs.logLikelihoods[day]);
    Arrays.setAll(gaps, day -> Math.abs(ours.forecasts[day] / theirs.forecasts[day] - 1));
    Arrays.sort(gains);
    Arrays.sort(gaps);
    System.out.printf(
        Locale.ROOT,
        """
        %d daily refits on %d returns, in processor time
          evovol %8.2f s, compilation included
          fGarch %8.2f s, %.0f times as long
        Our log-likelihood less fGarch's: least %.1e, median %.1e, most %.1e
        Days on which the two are within 1e-4: %d
        Relative gap between the forecasts: median %.1e, most %.1e
        """,
        days,
        WINDOW,
        ours.seconds,
        theirs.seconds,
        theirs.seconds / ours.seconds,
        gains[0],
        gains[days / 2],
        gains[days - 1],
        Arrays.stream(gains).filter(gain -> Math.abs(gain) < 1e-4).count(),
        gaps[days / 2],
        gaps[days - 1]);
  }

  private static Loop ours(double[] returns, int days) {
    History market = Fits.series("return", returns);
    double[] logLikelihoods = new double[days];
    double[] forecasts = new double[days];
    OperatingSystemMXBean clock = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long start = clock.getProcessCpuTime();
    for (int day = 0; day < days; day++) {
      History window = market.before(day + WINDOW).from(day);
      Fitted fitted = Fits.fit("garch", window, Fits.VARIANCE);
      logLikelihoods[day] = Fits.statistic(fitted, "logLikelihood");
      forecasts[day] = fitted.forecast(window).value();
    }
    return new Loop(logLikelihoods, forecasts, (clock.getProcessCpuTime() - start) / 1e9);
  }

  private static Loop fGarch(double[] returns, int days) throws IOException, InterruptedException {
    Path script = Files.writeString(Files.createTempFile("garch", ".R"), R_LOOP);
    Path data = Files.createTempFile("returns", ".txt");
    try {
      Files.write(data, Arrays.stream(returns).mapToObj(Double::toString).toList());
      Process r =
          new ProcessBuilder("Rscript", script.toString(), data.toString(), "" + WINDOW)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      List<String> lines =
          new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      if (r.waitFor() != 0) {
        throw new IOException("Rscript failed. Is fGarch installed?");
      }
      return new Loop(
          field(lines, 0, days), field(lines, 1, days), Double.parseDouble(lines.get(days)));
    } finally {
      Files.delete(script);
      Files.delete(data);
    }
  }

  private static double[] field(List<String> lines, int field, int days) {
    return lines.stream()
        .limit(days)
        .mapToDouble(line -> Double.parseDouble(line.split(" ")[field]))
        .toArray();
  }
}
