package evovol.walk;

import evovol.formula.kernel.Kernels;
import evovol.market.Panel;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs tasks on this machine, each on one thread. */
public final class ThreadRunner implements Runner {
  private final int threads;
  private final Workers workers;

  public ThreadRunner(int threads) {
    this.threads = threads;
    this.workers = new Workers(threads);
  }

  @Override
  public void run(Panel panel, List<Task> tasks, BiConsumer<Task, List<Outcome>> finished) {
    workers.forEach(tasks, task -> finished.accept(task, task.perform(panel)));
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
