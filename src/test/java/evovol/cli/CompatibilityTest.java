package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The two promises, held against what commit 4f845b2 wrote and offered. The stored files are never
 * remade. {@link StoredFormatTest} has the smallest cases.
 */
class CompatibilityTest {
  private static final Path STORED = Path.of("src/test/resources/evovol/cli/format1/commands");

  /** Their keys are the inputs that a fit chose, which a better fit may change. */
  private static final String CHOSEN =
      ".*(gp|ridge).*/(coefficients|inputs|importance|inputUse|leftOut)";

  /** The numbers of published and saved models. Their VaR has been corrected since. */
  private static final String EXACT =
      "from-.*/(forecast|volatility|variance)|describe.*|fit-garch.*/estimate|compare.*/loss/.*"
          + "|.*/models/(har|har-log|ihar|garch|gjr)/(forecast|volatility|variance|loss/.*)";

  @TempDir Path folder;

  @BeforeEach
  void copyTheStoredFiles() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(STORED.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> eachCommandStillPrintsEveryFieldAndThePublishedNumbers() throws IOException {
    return lines("commands.txt").stream()
        .map(
            words ->
                DynamicTest.dynamicTest(
                    words.get(0),
                    () -> {
                      Object[] args =
                          words.stream()
                              .skip(1)
                              .map(
                                  word ->
                                      word.equals("OUT") || word.matches(".*\\.(csv|params|json)")
                                          ? folder.resolve(word)
                                          : word)
                              .toArray();
                      assertKept(words.get(0), Invocation.evovol(args).json());
                    }));
  }

  @Test
  void aRunReplacesItsOldFolderWithoutForceAndReusesNoOldTask() throws IOException {
    Run run = Run.attempt(folder.resolve("one.params"), folder.resolve("one"), List.of());
    assertThat(run.invocation().succeeded().err()).doesNotContain("journal");
    assertKept("one/result.json", run.result());
    assertKept("one/details.json", run.json("details.json"));
    assertThat(run.text("forecasts.csv").lines().findFirst())
        .contains(Files.readAllLines(STORED.resolve("one/forecasts.csv")).get(0));
    Run fresh = Run.of(folder.resolve("one.params"), folder);
    assertThat(run.outputs()).isEqualTo(fresh.outputs());
    assertThat(
            Run.attempt(folder.resolve("one.params"), folder.resolve("one"), List.of())
                .invocation()
                .err())
        .contains("journal");
  }

  @Test
  void aRunOnManyMarketsKeepsEveryField() throws IOException {
    List<String> settings =
        List.of(
            "data.file=" + folder.resolve("?.csv"),
            "models=har,har-log",
            "score.period.late=2015-06-15..");
    Run run = Run.attempt(folder.resolve("a.csv"), folder.resolve("many"), settings);
    run.invocation().succeeded();
    assertKept("many/result.json", run.result());
    assertKept("many/markets/b/result.json", run.json("markets/b/result.json"));
  }

  @Test
  void storedOutputsStillMakeTheirReports() throws IOException {
    Invocation.evovol("report", folder.resolve("one")).succeeded();
    Invocation.evovol("report", folder.resolve("many")).succeeded();
    assertThat(Files.readString(folder.resolve("one/report.html")))
        .contains("garch", "both", "late", "bv", "VaR");
    assertThat(Files.readString(folder.resolve("many/report.html"))).contains("har-log", "late");
    assertThat(folder.resolve("one/result.json"))
        .hasSameBinaryContentAs(STORED.resolve("one/result.json"));
  }

  @Test
  void everyFlagAndKeyIsStillOffered() throws IOException {
    for (List<String> words : lines("flags.txt")) {
      String help = Invocation.evovol(words.get(0), "--help").succeeded().out();
      assertThat(help.split("[\\s,=\\[\\]]+"))
          .as(words.get(0))
          .containsAll(words.subList(1, words.size()));
    }
    JsonNode offered = Invocation.evovol("models", "--json").json();
    for (List<String> words : lines("keys.txt")) {
      JsonNode keys =
          words.get(0).equals("general")
              ? offered.required("parameters")
              : offered.required("models").required(words.get(0)).required("keys");
      assertThat(keys.findValuesAsText("name"))
          .as(words.get(0))
          .containsAll(words.subList(1, words.size()));
    }
  }

  @Test
  void everyMethodOfTheApiIsStillThere() throws IOException {
    String owner = "";
    List<String> now = List.of();
    for (String line : Files.readAllLines(STORED.resolve("api.txt"))) {
      if (!line.startsWith(" ")) {
        owner = line.replaceFirst(".* (evovol\\.api\\.\\S+) .*", "$1");
        now = tool("javap", "-cp", System.getProperty("java.class.path"), owner).lines().toList();
      }
      assertThat(now).as(owner).contains(line);
    }
  }

  @Test
  void theExampleProgramStillCompilesAndRuns() throws Exception {
    Path source = Files.copy(folder.resolve("Example.java.txt"), folder.resolve("Example.java"));
    tool(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        folder.toString(),
        source.toString());
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      String[] args = {
        folder.resolve("one.params").toString(), folder.resolve("from-api").toString()
      };
      loader
          .loadClass("example.Example")
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    }
    assertKept(
        "one/result.json",
        new ObjectMapper().readTree(folder.resolve("from-api/result.json").toFile()));
  }

  private static String tool(String name, String... args) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, args))
        .as(() -> text.toString())
        .isZero();
    return text.toString();
  }

  private static void assertKept(String file, JsonNode now) throws IOException {
    assertKept(file, new ObjectMapper().readTree(STORED.resolve(file).toFile()), now);
  }

  private static void assertKept(String path, JsonNode then, JsonNode now) {
    assertThat(now.isMissingNode()).as(path + " is lost").isFalse();
    if (then.isNull() || path.matches(CHOSEN)) {
      return;
    }
    // A figure that cannot be worked out is null, with a reason beside it.
    if (!now.isNull() || path.matches(EXACT)) {
      assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    }
    if (then.isObject()) {
      then.properties().stream()
          .filter(field -> !field.getKey().equals("reason"))
          .forEach(
              field ->
                  assertKept(
                      path + "/" + field.getKey(), field.getValue(), now.path(field.getKey())));
    } else if (then.isArray() && !then.isEmpty() && then.get(0).isObject()) {
      assertKept(path + "/0", then.get(0), now.path(0));
    } else if (then.isNumber() && path.matches(EXACT)) {
      assertThat(now.asDouble()).as(path).isCloseTo(then.asDouble(), withinPercentage(1e-7));
    }
  }

  private static List<List<String>> lines(String file) throws IOException {
    return Files.readAllLines(STORED.resolve(file)).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> List.of(line.split(" ")))
        .toList();
  }
}
