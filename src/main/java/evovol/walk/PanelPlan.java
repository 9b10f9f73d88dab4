package evovol.walk;

import evovol.config.ModelEntry;
import evovol.feature.Feature;
import evovol.market.Market;
import evovol.market.Panel;
import evovol.risk.RiskModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * The refits of markets that are fitted together, by date. A market that is fitted alone is a panel
 * of one.
 *
 * @param plans one for each market. That of a market which is only learnt from has no days.
 * @param firstRefit the day from which the refits are counted, along the panel's calendar
 */
public record PanelPlan(List<Plan> plans, long firstRefit) {
  /**
   * One fit of the panel.
   *
   * @param day the last that it sees
   * @param stretches each market's part, which may have no test day
   */
  private record Fit(long day, boolean forced, List<Task.Stretch> stretches) {}

  public static PanelPlan of(Plan plan) {
    return new PanelPlan(List.of(plan), plan.market().data().days()[plan.firstOrigin()]);
  }

  /** The place of a market among the plans. */
  public int placeOf(String market) {
    return plans.stream().map(plan -> plan.loaded().name()).toList().indexOf(market);
  }

  /** A task for each run of each fit of some models. */
  public Work work(List<ModelEntry> entries) {
    Panel panel = new Panel(plans.stream().map(Plan::market).toList());
    Plan any = plans.get(0);
    boolean eachLead = any.protocol().path() && plans.stream().anyMatch(Plan::isBeyondLastRow);
    List<Task> tasks = new ArrayList<>();
    for (ModelEntry entry : entries) {
      long seed = entry.model().seeded() ? any.protocol().seed() : 0;
      for (Fit fit : fits(entry, panel.calendar())) {
        for (int run = 0; run < entry.model().runs(); run++) {
          tasks.add(
              new Task(
                  entry.spec(),
                  any.target(),
                  seed,
                  fit.day(),
                  run,
                  fit.forced(),
                  entry.joint(),
                  eachLead,
                  fit.stretches()));
        }
      }
    }
    return new Work(panel, tasks);
  }

  /** A fit every so many days, and another whenever one of the model's inputs dies. */
  private List<Fit> fits(ModelEntry entry, long[] calendar) {
    Set<Long> deaths = new HashSet<>();
    for (Plan plan : plans) {
      Market market = plan.market();
      for (Feature input : entry.model().inputs(market.history(0, 0), plan.target())) {
        for (int row : plan.loaded().deaths(input, market.rowsBefore(firstRefit), market.size())) {
          deaths.add(market.data().days()[row]);
        }
      }
    }
    List<Fit> fits = leadingFits();
    int first = Market.daysBefore(calendar, firstRefit);
    int start = first;
    for (int i = first + 1; i <= calendar.length; i++) {
      boolean end = i == calendar.length;
      if (end || (i - first) % entry.refitEvery() == 0 || deaths.contains(calendar[i])) {
        long until = end ? Long.MAX_VALUE : calendar[i];
        fits.add(fit(calendar[start], (start - first) % entry.refitEvery() != 0, plan -> until));
        start = i;
      }
    }
    fits.removeIf(fit -> fit.stretches().stream().allMatch(stretch -> stretch.days() == 0));
    return fits;
  }

  /**
   * After a holiday of its own, a market's first origin is earlier than the first refit, whose fit
   * it must not see. Such markets get a fit on their first origin.
   */
  private List<Fit> leadingFits() {
    return plans.stream()
        .map(PanelPlan::firstDay)
        .filter(day -> day < firstRefit)
        .sorted()
        .distinct()
        .map(day -> fit(day, false, plan -> firstDay(plan) == day ? firstRefit : day))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static long firstDay(Plan plan) {
    return plan.days() == 0 ? Long.MAX_VALUE : plan.market().data().days()[plan.firstOrigin()];
  }

  /** The fit on a day, which serves each market's origins from then to before another day. */
  private Fit fit(long day, boolean forced, ToLongFunction<Plan> until) {
    return new Fit(
        day,
        forced,
        plans.stream().map(plan -> stretch(plan, day, until.applyAsLong(plan))).toList());
  }

  /** The first fit also looks back over its window, and the last forward to the last row. */
  private static Task.Stretch stretch(Plan plan, long day, long until) {
    int start = plan.protocol().windowStart(plan.market(), plan.market().rowsBefore(day + 1));
    int before = testDaysBefore(plan, day);
    int days = testDaysBefore(plan, until) - before;
    int origin = plan.origin(before);
    boolean first = days > 0 && before == 0;
    boolean last = days > 0 && before + days == plan.days();
    boolean toLastRow = last && plan.reachesLastRow();
    return new Task.Stretch(
        start,
        origin,
        days,
        first ? Math.max(0, Math.min(RiskModel.MEMORY, origin - start - Plan.WARM_UP)) : 0,
        toLastRow ? plan.market().size() - origin - days : 0,
        last,
        toLastRow);
  }

  private static int testDaysBefore(Plan plan, long day) {
    return Math.max(0, Math.min(plan.days(), plan.market().rowsBefore(day) - plan.firstOrigin()));
  }
}
