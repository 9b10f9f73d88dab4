package evovol.model.given;

import evovol.data.check.ForecastCheck;
import evovol.data.check.ForecastCheck.Dated;
import evovol.error.BadInputException;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecaster;
import evovol.model.JoinedColumn;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.params.Attachment;
import evovol.params.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * Someone else's forecasts, on the target's scale, each dated by the day that it is for, or by its
 * origin. They are joined to the market as a column, on the row of their origin, so that a day
 * which the file lacks can never be given the forecast of a later one.
 */
public record Given(Optional<GivenFile> file, Dated dated, String name)
    implements Model, JoinedColumn {
  public static final Kind KIND =
      new Kind("given", "forecasts that were made elsewhere: a column of a file", Given::read);

  private static Model read(Parameters keys) {
    Optional<Attachment> attached = keys.attachment("file", "a table of dates and forecasts");
    Optional<String> column =
        keys.text("column", "its column; else the model's name, the market's, or the only one");
    Optional<String> symbol = keys.text("symbol", "its column of market names, if it has many");
    Dated dated =
        keys.choice(
            "dated", Dated.DETECT, "whether a date is the day forecast, or the last one known");
    if (!keys.stated("file")) {
      keys.reject("file", "given forecasts need it. Name a table of dates and forecasts.");
    }
    return new Given(
        attached.map(table -> new GivenFile(table, column, symbol)), dated, KIND.name());
  }

  @Override
  public Model named(String own) {
    return new Given(file, dated, own);
  }

  /**
   * {@inheritDoc}
   *
   * @throws BadInputException if the file cannot be read, has none for this market, is in another
   *     unit, or holds the outcomes
   */
  @Override
  public double[] atOrigins(
      long[] days, double[] outcomes, String marketName, Target target, List<String> notes) {
    NavigableMap<Long, Double> byDay = file.orElseThrow().forecasts(name, marketName);

    int horizon = target.horizon();
    double[] asDated = new double[days.length + horizon];
    long day = days[0];
    for (int row = 0; row < asDated.length; row++) {
      // Beyond the last row, the file's own dates say which days follow.
      day = row < days.length ? days[row] : after(byDay, day);
      asDated[row] = byDay.getOrDefault(day, Double.NaN);
    }

    ForecastCheck check =
        new ForecastCheck(
            ForecastCheck.volatilities(outcomes, target.scale()),
            horizon,
            dated,
            "model." + name + ".dated = ");
    double[] own = ForecastCheck.volatilities(Arrays.copyOf(asDated, days.length), target.scale());
    String subject = "The model %s, on %s,".formatted(name, marketName);
    check.requireUnit(subject, own, notes::add);
    int first = horizon - check.rowsAhead(subject, own, notes::add);
    double[] atOrigin = Arrays.copyOfRange(asDated, first, first + days.length);
    if (Arrays.stream(atOrigin).allMatch(Double::isNaN)) {
      throw new BadInputException(
          "The model %s has no forecast for any day of %s. Check the dates in its file."
              .formatted(name, marketName));
    }
    return atOrigin;
  }

  private static long after(NavigableMap<Long, Double> byDay, long day) {
    return Optional.ofNullable(byDay.higherKey(day)).orElse(Long.MAX_VALUE);
  }

  /** The name under which those are joined to the market. */
  @Override
  public String column() {
    return "given by " + name;
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    return new Forecaster(known -> known.unfilled(column()).last(), Summary.plain(0));
  }

  @Override
  public List<JoinedColumn> joins() {
    return List.of(this);
  }

  @Override
  public boolean seeded() {
    return false;
  }
}
