package evovol.cli;

import java.io.Console;

/** Whether standard error is a terminal. Java cannot tell, so the launcher says. */
final class Terminal {
  private Terminal() {}

  /** A launcher that cannot tell either, as on Windows, leaves it to Java's console. */
  static boolean present() {
    String said = System.getProperty("evovol.terminal", "false");
    return said.equals("console") ? hasConsole() : Boolean.parseBoolean(said);
  }

  /** Java 22 to 24 give a console even for redirected streams, and add a method to ask. */
  @SuppressWarnings("SystemConsoleNull") // Before Java 22 and after 24, null is the only sign.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }
}
