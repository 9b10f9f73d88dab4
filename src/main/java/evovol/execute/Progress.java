package evovol.execute;

/** Hears how far a run has come. Any thread may call it. */
public interface Progress {
  Progress NONE = new Progress() {};

  /** A stage of so many tasks starts, and any before it ends. Each has its own pace. */
  default void begin(String stage, long tasks) {}

  /** One task was found in the journal. */
  default void recalled() {}

  /** One task was run. */
  default void finished() {}

  /** The last stage ends. */
  default void end() {}
}
