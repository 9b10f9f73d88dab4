package evovol;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The public market data that the project cannot ship. */
public final class ResearchData {
  private ResearchData() {}

  /** A file under EVOVOL_DATA. The calling test is skipped when that is unset. */
  public static Path file(String name) {
    String folder = System.getenv("EVOVOL_DATA");
    assumeTrue(folder != null && !folder.isEmpty(), "EVOVOL_DATA is not set");
    return Path.of(folder, name).toAbsolutePath();
  }
}
