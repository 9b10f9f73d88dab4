package evovol.cli;

import evovol.store.Json;
import java.io.PrintWriter;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results and warnings go, and whether the results are JSON. */
final class Printer {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  /** Prints a result as JSON if that is asked for, and else as text. */
  void print(Object result, Supplier<String> text) {
    out().print(json ? Json.text(result) : text.get());
    out().flush();
  }

  void warn(String warning) {
    err().println("Warning: " + warning);
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
