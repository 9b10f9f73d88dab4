package evovol.cli;

import evovol.file.WriteFailure;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/** The stream of a command's results. It remembers a failed write, which a PrintWriter hides. */
final class StandardOutput extends ProxyOutputStream {
  private @Nullable IOException failure;

  StandardOutput(OutputStream out) {
    super(out);
  }

  @Override
  protected void handleIOException(IOException e) throws IOException {
    failure = e;
    throw e;
  }

  /** Whether a write failed. It says why, unless the reader has left on purpose, as head does. */
  boolean reportFailure(PrintWriter err) {
    if (failure != null && !String.valueOf(failure.getMessage()).matches("(?i).*\\bpipe\\b.*")) {
      err.println(WriteFailure.explain("the standard output", failure));
    }
    return failure != null;
  }
}
