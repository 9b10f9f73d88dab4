package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class HelpTest {
  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(m -> m.group(1)).toList();
  }

  @Test
  void everyCommandHasExamplesOfItsOwnFlagsAndNoOneLetterPlaceholder() {
    List<String> commands = matches("(?m)^  (?!evovol|help)([a-z]+)  ", evovol("--help").out());
    assertThat(commands).contains("run", "simulate", "completion");
    for (String command : commands) {
      String[] help = evovol(command, "--help").succeeded().out().split("Examples:");
      assertThat(help[1]).contains("evovol " + command);
      assertThat(matches("(--[a-z-]+)", help[0])).containsAll(matches(" (--[a-z-]+)", help[1]));
      assertThat(help[0]).doesNotContainPattern("[=\\]] ?[A-Z]\\b");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void bashCompletesCommandsFlagsKindsAndKeys(@TempDir Path folder) throws IOException {
    Path script = Files.writeString(folder.resolve("evovol.bash"), evovol("completion").out());
    assertThat(completed(script, "fore")).containsExactly("forecast");
    assertThat(completed(script, "run --thr")).containsExactly("--threads");
    assertThat(completed(script, "fit --model gp-f")).containsExactly("gp-formula");
    assertThat(completed(script, "run -p test.f")).containsExactly("test.from=");
  }

  private static List<String> completed(Path script, String typed) throws IOException {
    String press =
        """
        source "$0"; COMP_LINE="evovol $1"; COMP_WORDS=($COMP_LINE)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_evovol; printf '%s\\n' "${COMPREPLY[@]}"
        """;
    Process bash = new ProcessBuilder("bash", "-c", press, script.toString(), typed).start();
    return new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .lines()
        .toList();
  }
}
