package evovol.bench;

import java.lang.management.ManagementFactory;
import java.util.Locale;

/** The clock and the output that the benchmarks share. */
final class Bench {
  private Bench() {}

  /** The processor time that this thread has used. */
  static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
