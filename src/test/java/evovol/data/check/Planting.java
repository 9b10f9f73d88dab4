package evovol.data.check;

import static evovol.cli.Invocation.evovol;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Invocation;
import evovol.data.check.PlantedFault.Planted;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One kind of fault, planted again and again at random places in random stretches of prices.
 *
 * @param right how many gave har's VaR within 5% of the sound file's
 * @param stopped how many stopped the forecast
 * @param mended how many of those were within 5% with the line of data.reject that the stop gave
 * @param wrong the date of each other one, and how far its VaR was off
 */
public record Planting(int right, int stopped, int mended, List<String> wrong) {
  private static final int ROWS = 500;
  private static final Pattern REJECT = Pattern.compile("data\\.reject = .+");

  /** Writes its files in a scratch folder. */
  public static Planting of(
      PlantedFault fault, List<Sheet> markets, int trials, long seed, Path scratch) {
    Random random = new Random(seed);
    List<String> wrong = new ArrayList<>();
    int stopped = 0;
    int mended = 0;
    for (int trial = 0; trial < trials; trial++) {
      Sheet market = markets.get(random.nextInt(markets.size()));
      int from = random.nextInt(market.size() - ROWS);
      Planted planted = fault.in(market.rows(from, from + ROWS), random);
      double twin = valueAtRisk(forecast(planted.twin().text(), "data.check=warn", scratch));
      Invocation faulty = forecast(planted.text(), "data.check=repair", scratch);
      double off = valueAtRisk(faulty) / twin - 1;
      if (faulty.exit() == 2) {
        stopped++;
        Matcher line = REJECT.matcher(faulty.err());
        if (line.find()) {
          off = valueAtRisk(forecast(planted.text(), line.group(), scratch)) / twin - 1;
          mended += Math.abs(off) <= 0.05 ? 1 : 0;
        }
      } else if (!(Math.abs(off) <= 0.05)) {
        wrong.add(String.format(Locale.ROOT, "%s %+.1f%%", planted.date(), 100 * off));
      }
    }
    return new Planting(trials - stopped - wrong.size(), stopped, mended, wrong);
  }

  private static Invocation forecast(String text, String setting, Path scratch) {
    try {
      Path file = Files.writeString(scratch.resolve("planted.csv"), text);
      return evovol(
          "forecast",
          file,
          "-p",
          "models=har",
          "-p",
          setting,
          "--term",
          1,
          "--threads",
          1,
          "--json");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file of rv alone has no VaR, so its volatility stands in. */
  private static double valueAtRisk(Invocation forecast) {
    if (forecast.exit() != 0) {
      return Double.NaN;
    }
    JsonNode har = forecast.json().requiredAt("/models/har");
    return har.required(har.has("valueAtRisk") ? "valueAtRisk" : "volatility").doubleValue();
  }
}
