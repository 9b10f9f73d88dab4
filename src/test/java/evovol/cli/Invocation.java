package evovol.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One command, run in this JVM, and what it printed. */
public record Invocation(int exit, String out, String err) {
  /** Runs evovol with the text of each argument. */
  public static Invocation evovol(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int exit = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Invocation(exit, out.toString(), err.toString());
  }

  /** This, provided that the command succeeded. */
  public Invocation succeeded() {
    if (exit != 0) {
      throw new AssertionError("exit " + exit + ": " + err);
    }
    return this;
  }

  /** The message of a command that must have been refused as bad input. */
  public String refusal() {
    if (exit != ExitStatus.BAD_INPUT) {
      throw new AssertionError("exit " + exit + ", not 2: " + err + out);
    }
    return err;
  }

  /** The standard output of a command that succeeded, parsed. */
  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(succeeded().out);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + out, e);
    }
  }
}
