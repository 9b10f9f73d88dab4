package evovol.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import org.junit.jupiter.api.Test;

class WriteFailureTest {
  @Test
  void remedyFitsTheCause() {
    assertThat(WriteFailure.explain("a.csv", new IOException("No space left on device")))
        .isEqualTo(
            "Cannot write a.csv (No space left on device). Free some space or choose another place.");
    assertThat(WriteFailure.explain("a.csv", new AccessDeniedException("/space/a.csv")))
        .contains("permissions")
        .doesNotContain("space");
    assertThat(explain("Read-only file system")).contains("permissions");
    assertThat(
            explain(
                "The process cannot access the file because it is being used by another process"))
        .contains("Excel");
    assertThat(explain("File name too long")).contains("shorter");
  }

  private static String explain(String reason) {
    return WriteFailure.explain("a.csv", new FileSystemException("a.csv", null, reason));
  }
}
