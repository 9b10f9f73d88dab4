package evovol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher of an unpacked archive, with a script in Java's place that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      echo "$*" >>"$JAVA_HOME/calls"
      for word do
        case "$* $word" in *-Xshare:dump*' -XX:SharedArchiveFile='*.part) echo x >"${word#*=}" ;; esac
      done
      case $* in *DumpLoadedClassList*) exit "${REHEARSAL:-0}" ;; esac
      printf '%s\\n' "LC_ALL=${LC_ALL:-}" "$@"
      """;

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void install() throws IOException {
    home = folder.resolve("an archive");
    Files.createFile(Files.createDirectories(home.resolve("lib")).resolve("evovol.jar"));
    Files.copy(Path.of("evovol"), home.resolve("evovol"));
    Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
    assertThat(Files.writeString(java, JAVA).toFile().setExecutable(true)).isTrue();
  }

  @Test
  void collectorGivesWayToOneNamedInAnyVariable() throws IOException {
    assertThat(launch(Map.of(), "run")).contains("-XX:+UseParallelGC");
    for (String name :
        List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
      assertThat(launch(Map.of(name, "-XX:+UseG1GC"), "run")).doesNotContain("-XX:+UseParallelGC");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void asciiLocaleBecomesUtf8() throws IOException {
    assertThat(launch(Map.of("LC_ALL", "C"), "run")).contains("LC_ALL=C.UTF-8");
  }

  @Test
  void nameThatTheLocaleCouldNotDecodeIsExplained() {
    assertThat(Invocation.evovol("run", "donn\ufffd\ufffdes.csv").refusal())
        .contains("LC_ALL=C.UTF-8");
  }

  @Test
  void classesAreArchivedOnceAndOnlyQuickCommandsLoseTheOptimiser() throws IOException {
    assertThat(launch(Map.of(), "--help")).contains("-XX:TieredStopAtLevel=1");
    assertThat(launch(Map.of(), "run", "a *.csv"))
        .anyMatch(word -> word.matches("-XX:SharedArchiveFile=.*/lib/classes-\\d+\\.jsa"))
        .noneMatch(word -> word.contains("TieredStop") || word.contains("incubator"))
        .endsWith("run", "a *.csv");
    assertThat(Files.readAllLines(home.resolve("calls"))).hasSize(4);
  }

  @Test
  void aStatedHeapKeepsItsOwnYoungGeneration() throws IOException {
    assumeThat(launch(Map.of(), "run")).as("with 8 GB, on Linux").contains("-XX:MaxNewSize=256m");
    assertThat(launch(Map.of("JAVA_OPTS", "-Xmx64m"), "run")).doesNotContain("-XX:MaxNewSize=256m");
  }

  @Test
  void failedRehearsalIsNotRepeatedAndStopsNothing() throws IOException {
    for (int time = 0; time < 2; time++) {
      assertThat(launch(Map.of("REHEARSAL", "1"), "run"))
          .endsWith("run")
          .noneMatch(word -> word.contains("SharedArchive"));
    }
    assertThat(Files.readAllLines(home.resolve("calls"))).hasSize(3);
  }

  @Test
  void rehearsalIsACommandThatSucceeds() throws IOException {
    launch(Map.of(), "run");
    String call = Files.readAllLines(home.resolve("calls")).get(0);
    String command = call.substring(call.indexOf("forecast ")).replace(home + "/", "");
    assertThat(Invocation.evovol((Object[]) command.split(" ")).succeeded().out()).contains("gp");
  }

  private List<String> launch(Map<String, String> variables, String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", home.resolve("evovol").toString()));
    command.addAll(List.of(args));
    ProcessBuilder launcher = new ProcessBuilder(command).redirectErrorStream(true);
    launcher.environment().keySet().retainAll(List.of("PATH"));
    launcher.environment().put("JAVA_HOME", home.toString());
    launcher.environment().putAll(variables);
    return new String(launcher.start().getInputStream().readAllBytes(), UTF_8).lines().toList();
  }
}
