package evovol.execute;

import evovol.formula.kernel.Kernels;
import evovol.market.Panel;
import java.util.List;

/** Runs tasks on this machine, each on one thread. */
public final class ThreadRunner implements Runner {
  private final int threads;
  private final Workers workers;

  public ThreadRunner(int threads) {
    this.threads = threads;
    this.workers = new Workers(threads);
  }

  @Override
  public void run(List<Panel> panels, List<SharedFit> fits, Outcomes outcomes) {
    workers.forEach(fits, fit -> outcomes.add(fit, fit.perform(panels)));
  }

  /** A second market's tasks fill the cores while the first is read or scored. */
  @Override
  public int marketsAtOnce() {
    return Math.min(threads, 2);
  }

  @Override
  public String kernels() {
    return Kernels.best().description();
  }

  @Override
  public void close() {
    workers.close();
  }
}
