package evovol.execute;

/** Hears how far a run has come. Any thread may call it. */
public interface Progress {
  Progress NONE = new Progress() {};

  /** All the tasks, before any is run. */
  default void planned(long tasks) {}

  /** The next so many tasks fit a whole panel, and their time says nothing of the others'. */
  default void panel(long tasks) {}

  /** One task was found in the journal. */
  default void recalled() {}

  /** One task was run. */
  default void finished() {}
}
