package evovol.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Runs one command after another in one JVM, so that the Python package starts Java only once.
 *
 * <p>Each line of standard input is a JSON list of arguments. The answer, on standard output, is a
 * line {@code {"err": TEXT}} for each piece of progress or warning as it comes, and then {@code
 * {"exit": CODE, "out": TEXT}}.
 */
public final class CommandServer {
  private static final ObjectMapper JSON = new ObjectMapper();

  private CommandServer() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    PrintWriter answers = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    BlockingQueue<String> requests = new LinkedBlockingQueue<>();
    Thread reader = new Thread(() -> readUntilClosed(requests), "evovol-requests");
    reader.setDaemon(true);
    reader.start();
    while (true) {
      answer(JSON.readValue(requests.take(), String[].class), answers);
    }
  }

  /** Input closes when the caller ends, however it ends, and that stops any command in hand. */
  private static void readUntilClosed(BlockingQueue<String> requests) {
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .forEach(requests::add);
    System.exit(0);
  }

  private static void answer(String[] arguments, PrintWriter answers) {
    StringWriter out = new StringWriter();
    int exit =
        Main.execute(new PrintWriter(out), new PrintWriter(new Relay(answers), true), arguments);
    answers.println(JSON.createObjectNode().put("exit", exit).put("out", out.toString()));
  }

  /** Sends what has been written as one message at each flush. */
  private static final class Relay extends StringWriter {
    private final PrintWriter answers;

    Relay(PrintWriter answers) {
      this.answers = answers;
    }

    @Override
    public void flush() {
      if (!getBuffer().isEmpty()) {
        answers.println(JSON.createObjectNode().put("err", toString()));
        getBuffer().setLength(0);
      }
    }
  }
}
