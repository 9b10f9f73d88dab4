package evovol.walk;

import evovol.config.ModelSpec;
import evovol.market.Panel;
import evovol.market.Target;
import evovol.model.Model;
import evovol.model.Restorable;
import java.io.Serializable;
import java.util.List;

/**
 * One run of one model at one refit, and its forecasts until the next. With the panel's rows it
 * settles its outcomes to the last bit, wherever and whenever it is run.
 *
 * @param seed the experiment's, or 0 for a model that has no use for one
 * @param day the last one that the fit sees, in every market
 * @param forced whether the death of an input caused the fit, off the schedule
 * @param joint whether the model is fitted to all markets at once
 * @param eachLead whether a direct model is also fitted for each day up to the horizon
 * @param stretches one for each market of the panel
 */
public record Task(
    ModelSpec spec,
    Target target,
    long seed,
    long day,
    int run,
    boolean forced,
    boolean joint,
    boolean eachLead,
    List<Stretch> stretches)
    implements Serializable {

  /**
   * One market's part.
   *
   * @param firstTarget the first row of its window
   * @param firstOrigin the last row that its first forecast sees
   * @param days how many forecasts are made, each seeing one row more
   * @param earlier how many origins before those are forecast too, as their errors set the first
   *     VaR
   * @param later how many after them
   * @param last whether this is the market's last refit, whose coefficients are published
   * @param explained whether the last of all is at the market's last row, and is to be explained
   */
  public record Stretch(
      int firstTarget,
      int firstOrigin,
      int days,
      int earlier,
      int later,
      boolean last,
      boolean explained)
      implements Serializable {
    /** The first origin that is forecast, for a test day or not. */
    public int start() {
      return firstOrigin - earlier;
    }

    /** How many rows the last of its forecasts sees. */
    public int end() {
      return firstOrigin + days + later;
    }
  }

  /**
   * An iterated model is fitted to the next day, whatever the horizon. For a mean of variances it
   * also fits a {@link evovol.model.Dispersion}, which depends on the horizon.
   */
  public boolean servesEveryHorizon() {
    Model model = spec.model();
    return model instanceof Restorable
        && model.stepping() == Model.Stepping.ITERATED
        && !target.ofVariances();
  }

  /**
   * Whether a column is the target's or one that the model needs. An iterated one reads no other.
   */
  public boolean needs(String column) {
    return column.equals(target.column()) || spec.model().needs().contains(column);
  }

  /** How many rows of a market the fit and the forecasts see. */
  public int rowsSeen(Panel panel, int market) {
    Stretch own = stretches.get(market);
    return own.days() > 0 ? own.end() : panel.markets().get(market).rowsBefore(day + 1);
  }

  /**
   * This task and, if it is a last refit, the same one as an earlier refit. Its outcomes serve
   * both, so the last fit is not made again once days have been appended.
   */
  public List<Task> withShorter() {
    if (stretches.stream().noneMatch(Stretch::last)) {
      return List.of(this);
    }
    List<Stretch> shorter =
        stretches.stream()
            .map(
                s ->
                    new Stretch(
                        s.firstTarget(), s.firstOrigin(), s.days(), s.earlier(), 0, false, false))
            .toList();
    return List.of(new Task(spec, target, seed, day, run, forced, joint, eachLead, shorter), this);
  }
}
