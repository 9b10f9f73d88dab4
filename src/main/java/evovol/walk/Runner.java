package evovol.walk;

import evovol.market.Panel;
import java.util.List;
import java.util.function.BiConsumer;

/** Somewhere to run tasks. Several threads may call {@link #run} at once. */
public interface Runner extends AutoCloseable {
  /**
   * Returns when every task has been handed to {@code finished}, in any order and on any thread. If
   * a task or that callback throws, the rest are abandoned and this throws the same.
   */
  void run(Panel panel, List<Task> tasks, BiConsumer<Task, List<Outcome>> finished);

  /** How many markets should be in hand at once to keep it busy. */
  int marketsAtOnce();

  /** Which kernels a search runs on here. */
  String kernels();

  @Override
  void close();
}
