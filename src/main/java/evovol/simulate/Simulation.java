package evovol.simulate;

import static evovol.measure.records.DailyColumn.RATES;

import evovol.file.InputFile;
import evovol.measure.Measurement;
import evovol.measure.intraday.DailyRows;
import evovol.measure.intraday.Days;
import evovol.measure.intraday.Feed;
import evovol.measure.intraday.Tick;
import evovol.measure.options.Smile;
import evovol.measure.records.DailyColumn;
import evovol.measure.records.DailyFile;
import evovol.measure.records.MeasureOptions;
import evovol.measure.records.RecordCounts;
import evovol.table.CsvWriter;
import evovol.table.Stamp;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A seeded market with the law of {@link SimulatedDay}, as daily rows or as the records from which
 * they are measured. Every file has a column {@code simulated}.
 *
 * @param trades on a typical day
 */
public record Simulation(int days, int trades, long seed) {
  public static final int MOST_DAYS = 50_000;
  public static final int MOST_TRADES = 2_000_000;
  public static final int USUAL_TRADES = 1000;

  /** What {@code measure} makes of the records at five minutes, and the variance behind them. */
  public Measurement daily() {
    MeasureOptions options =
        new MeasureOptions(Map.of("session", SimulatedTrading.SESSION), n -> n);
    DailyRows tradeRows = new DailyRows(options);
    DailyRows quoteRows = new DailyRows(options);
    Days tradeDays = new Days(options, Feed.USUAL_INTERVAL, new RecordCounts(), tradeRows::add);
    Days quoteDays = new Days(options, Feed.USUAL_INTERVAL, new RecordCounts(), quoteRows::add);
    SimulatedTrading trading = new SimulatedTrading(trades);
    List<SimulatedDay> path = SimulatedDay.path(days, seed);
    for (SimulatedDay day : path) {
      long midnight = day.date().toEpochDay() * Stamp.DAY;
      trading.play(
          day,
          (millisecond, bid, ask, price, size) -> {
            long time = midnight + millisecond * 1_000_000L;
            tradeDays.add(Tick.trade(time, price, size, Tick.NO_VENUE), 0);
            quoteDays.add(Tick.quote(time, bid, ask, Tick.NO_VENUE), 0);
          });
    }
    tradeDays.finish();
    quoteDays.finish();
    DailyFile file = tradeRows.finish();
    file.join(quoteRows.finish(), DailyColumn.SPREAD, DailyColumn.SPREAD_MAX);
    for (SimulatedDay day : path) {
      file.put(day.date(), DailyColumn.IV, day.impliedVolatility());
      RATES.forEach(rate -> file.put(day.date(), rate, day.rates()[RATES.indexOf(rate)]));
      file.put(day.date(), DailyColumn.TRUE_RV, day.variance());
    }
    file.fill(DailyColumn.SIMULATED, 1);
    String csv = file.csv();
    InputFile source = new InputFile("simulated", DigestUtils.sha256Hex(csv));
    return new Measurement(csv, List.of(source), Map.of(), List.of());
  }

  public void writeTrades(OutputStream out) throws IOException {
    writeTicks(out, true);
  }

  public void writeQuotes(OutputStream out) throws IOException {
    writeTicks(out, false);
  }

  /** Formats by hand, as a general writer would take most of the time. */
  private void writeTicks(OutputStream out, boolean asTrades) throws IOException {
    SimulatedTrading trading = new SimulatedTrading(trades);
    write(
        out,
        asTrades ? "time,price,size" : "time,bid,ask",
        (day, text) -> {
          String date = day.date() + " ";
          trading.play(
              day,
              (millisecond, bid, ask, price, size) -> {
                appendTime(text.append(date), millisecond).append(',');
                if (asTrades) {
                  appendPrice(text, price).append(',').append(size);
                } else {
                  appendPrice(text, bid).append(',');
                  appendPrice(text, ask);
                }
                text.append(",1\n");
              });
        });
  }

  /** Closing quotes for two expiries and eleven strikes, at the day's implied volatility. */
  public void writeOptions(OutputStream out) throws IOException {
    SimulatedTrading trading = new SimulatedTrading(trades);
    write(
        out,
        "date,expiry,strike,type,bid,ask",
        (day, text) -> {
          trading.play(day, (millisecond, bid, ask, price, size) -> {});
          double forward = trading.price();
          CsvWriter csv = new CsvWriter(text);
          for (int term : new int[] {21, 49}) {
            LocalDate expiry = day.date().plusDays(term);
            double deviation = day.impliedVolatility() / 100 * Math.sqrt(term / 365.0);
            for (int step = -5; step <= 5; step++) {
              double strike = Math.rint(forward) + step;
              double call = Smile.call(forward, strike, deviation);
              for (String type : List.of("C", "P")) {
                double value = type.equals("C") ? call : call - forward + strike;
                double bid = SimulatedDay.rounded(0.99 * value);
                csv.row(
                    day.date(), expiry, strike, type, bid, SimulatedDay.rounded(1.01 * value), 1);
              }
            }
          }
        });
  }

  public void writeRates(OutputStream out) throws IOException {
    write(
        out,
        "date,libor_on,libor_1w,libor_6m",
        (day, text) ->
            new CsvWriter(text).row(day.date(), day.rates()[0], day.rates()[1], day.rates()[2], 1));
  }

  private void write(OutputStream out, String header, BiConsumer<SimulatedDay, StringBuilder> rows)
      throws IOException {
    StringBuilder text = new StringBuilder(header + "," + DailyColumn.SIMULATED.heading() + "\n");
    for (SimulatedDay day : SimulatedDay.path(days, seed)) {
      rows.accept(day, text);
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
      text.setLength(0);
    }
  }

  private static StringBuilder appendTime(StringBuilder text, int millisecond) {
    appendDigits(text, millisecond / 3_600_000, 10).append(':');
    appendDigits(text, millisecond / 60_000 % 60, 10).append(':');
    appendDigits(text, millisecond / 1000 % 60, 10).append('.');
    return appendDigits(text, millisecond % 1000, 100);
  }

  private static StringBuilder appendPrice(StringBuilder text, double price) {
    long units = Math.round(price * 1e4);
    return appendDigits(text.append(units / 10_000).append('.'), (int) (units % 10_000), 1000);
  }

  /** The number with zeros in front, from the place of this power of ten. */
  private static StringBuilder appendDigits(StringBuilder text, int number, int place) {
    for (int power = place; power > number && power > 1; power /= 10) {
      text.append('0');
    }
    return text.append(number);
  }
}
