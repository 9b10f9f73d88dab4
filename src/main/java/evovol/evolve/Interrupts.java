package evovol.evolve;

import java.util.concurrent.CancellationException;

/** Lets a caller stop a search by interrupting its thread. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws a {@link CancellationException} if this thread has been interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The search was interrupted");
    }
  }
}
