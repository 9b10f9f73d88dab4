package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.file.Overwrites;
import evovol.file.WholeFile.Content;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.store.Manifest;
import evovol.store.OutputFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** No command loses a user's file, or leaves an old result beside a new one. */
@DisabledOnOs(OS.WINDOWS)
class SafeOutputTest {
  private static final Market MARKET = Markets.full(160, 1);

  @TempDir Path folder;
  private Path data;
  private Path out;

  @BeforeEach
  void writeData() throws IOException {
    data = Markets.write(MARKET, folder.resolve("data.csv"));
    out = Files.createDirectory(folder.resolve("out"));
  }

  @Test
  void dataAreNotReplacedByNameOrThroughALinkEvenWithForce() throws IOException {
    String before = Files.readString(data);
    Path symbolic = Files.createSymbolicLink(folder.resolve("symbolic"), data);
    Path hard = Files.createLink(folder.resolve("hard"), data);
    Path daily = Files.createLink(out.resolve("daily.csv"), data);
    Path forecasts = Files.createSymbolicLink(out.resolve("forecasts.csv"), data);
    Path linkedFolder = Files.createSymbolicLink(folder.resolve("linked"), out);
    for (Invocation attempt :
        List.of(
            fit(data, "--save", data),
            fit(data, "--save", symbolic),
            fit(symbolic, "--save", hard),
            fit(data, "--save", folder.resolve("none/../data.csv")),
            fit(daily, "--export", linkedFolder, "--force"),
            run(forecasts, "--force"),
            run(data, "--force"),
            evovol("measure", "--bars", data, "--out", hard))) {
      assertThat(attempt.refusal()).contains("which this command reads");
    }
    assertThat(data).hasContent(before);
    assertThat(names(out)).containsExactlyInAnyOrder("daily.csv", "forecasts.csv");
  }

  @Test
  void parameterFilesTheirParentsAndJoinedFilesAreInputs() throws IOException {
    Path joined = Files.writeString(folder.resolve("joined.csv"), "date,x\n2000-01-03,1\n");
    Path parent = Files.writeString(folder.resolve("p.params"), "data.join.0 = joined.csv");
    Path child =
        Files.writeString(folder.resolve("c.params"), "parent.0 = p.params\ndata.file = data.csv");
    for (Path input : List.of(joined, parent, child)) {
      assertThat(fit(child, "--save", input).refusal()).contains("would replace " + input);
    }
    assertThat(fit(data, "--export", out, "--save", out.resolve("model.py")).refusal())
        .contains("named twice");
  }

  @Test
  void usersOwnFileInTheFolderNeedsForce() throws IOException {
    String own = "date,actual,mine\n2000-01-03,1,2\n";
    for (String name : List.of("forecasts.csv", "report.html", "result.json", "details.json")) {
      Path file = Files.writeString(out.resolve(name), own);
      assertThat(run(data).refusal()).contains(name, "--force");
      assertThat(file).hasContent(own);
      Files.writeString(file, "");
    }
    for (String name :
        List.of("model.txt", "model.tex", "model.py", "model.R", "model.xlsx", "daily.csv")) {
      Path file = Files.writeString(out.resolve(name), own);
      assertThat(fit(data, "--export", out).refusal()).contains(name, "--force");
      Files.writeString(file, "");
    }
    run(data).succeeded();
    Path page = Files.writeString(out.resolve("report.html"), own);
    assertThat(evovol("report", out).refusal()).contains("--force");
    run(data, "--force").succeeded();
    assertThat(page).content().contains("<html");
  }

  @Test
  void earlierOutputsAreReplacedUntilTheUserAddsToThem() throws IOException {
    Path saved = Files.writeString(folder.resolve("named.json"), "named outright");
    for (int time = 0; time < 2; time++) {
      run(data, "-p", "models=a", "-p", "model.a.kind=har").succeeded();
      fit(data, "--export", out, "--save", saved).succeeded();
    }
    Path daily = out.resolve("daily.csv");
    Files.writeString(daily, Files.readString(daily) + "2030-01-02,1\n");
    assertThat(fit(data, "--export", out).refusal()).contains("daily.csv");
    Path forecasts = out.resolve("forecasts.csv");
    Files.writeString(forecasts, Files.readString(forecasts).replaceFirst("\n", ",mine\n"));
    assertThat(run(data).refusal()).contains("forecasts.csv");
  }

  @Test
  void outputsOfTheFirstReleaseAreKnown() throws IOException {
    for (String name : List.of("result.json", "details.json", "forecasts.csv")) {
      Files.copy(Path.of("src/test/resources/evovol/cli/format1", name), out.resolve(name));
    }
    run(data).succeeded();
  }

  @Test
  void replacedFileKeepsItsModeAndALinkIsWrittenThrough() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.csv"), "old");
    Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(out.resolve("link.csv"), Path.of("../secret.csv"));
    Path dangling = Files.createSymbolicLink(out.resolve("rates.csv"), Path.of("../new.csv"));
    evovol("simulate", "--days", 2, "--out", link, "--rates", dangling).succeeded();
    assertThat(List.of(link, dangling)).allMatch(Files::isSymbolicLink);
    assertThat(secret).content().startsWith("date,");
    assertThat(folder.resolve("new.csv")).isNotEmptyFile();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
        .isEqualTo("rw-------");
  }

  @Test
  void rerunLeavesNoResultOfAMarketThatFailedOrWent() throws IOException {
    run(data).succeeded();
    run(stacked("a", "b", "c"), "-p", "data.symbol=ticker").succeeded();
    assertThat(names(out)).containsExactlyInAnyOrder("markets", "report.html", "result.json");
    Files.writeString(out.resolve("markets/c/details.json"), "my notes");
    Path fewer = stacked("a");
    Files.writeString(fewer, Files.readString(fewer) + "2000-01-03,b,0.0001\n");
    assertThat(run(fewer, "-p", "data.symbol=ticker").exit()).isEqualTo(2);
    assertThat(names(out.resolve("markets/a"))).contains("result.json");
    assertThat(names(out.resolve("markets/b"))).isEmpty();
    assertThat(names(out.resolve("markets/c"))).containsExactly("details.json");
    run(data).succeeded();
    assertThat(names(out.resolve("markets/a"))).isEmpty();
  }

  @Test
  void rerunRemovesTheCellsOfAnEarlierGridButNoFileOfTheUsers() throws IOException {
    run(data, "-p", "sweep.horizon=1,2,3").succeeded();
    Files.writeString(out.resolve("cells/horizon=3/notes.txt"), "mine");
    Files.writeString(
        out.resolve("cells/horizon=3/forecasts.csv"), "#\n", StandardOpenOption.APPEND);
    run(data, "-p", "sweep.horizon=1,4").succeeded();
    assertThat(names(out.resolve("cells")))
        .containsExactlyInAnyOrder("horizon=1", "horizon=3", "horizon=4");
    assertThat(names(out.resolve("cells/horizon=3")))
        .containsExactlyInAnyOrder("notes.txt", "forecasts.csv");
    OutputFolder.writeTables(out, Map.of("main.tex", "ours"), new Overwrites(List.of(), false));
    Files.writeString(out.resolve("tables/mine.tex"), "mine");
    run(data).succeeded();
    assertThat(names(out.resolve("cells"))).containsExactly("horizon=3");
    assertThat(names(out.resolve("tables"))).containsExactly("mine.tex");
    assertThat(names(out)).doesNotContain("study.csv");
  }

  @Test
  void runKilledWhileItReplacesItsFilesLeavesNoneThatLooksLikeTheUsers() throws IOException {
    run(data).succeeded();
    Path page = out.resolve("report.html");
    Map<Path, Content> files = new LinkedHashMap<>();
    files.put(page, Content.of("the new page"));
    // The second file cannot be put in its place, once a folder has taken that.
    Path blocked = out.resolve("blocked");
    files.put(blocked, stream -> Files.createDirectories(blocked.resolve("inside")));
    assertThatThrownBy(() -> new Manifest(out).write(files, earlier -> true))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(page).hasContent("the new page");
    run(data).succeeded();
  }

  @Test
  void exportOutlivesARunInItsFolder() {
    fit(data, "--export", out).succeeded();
    run(data).succeeded();
    assertThat(names(out)).contains("model.py", "daily.csv", "result.json");
    fit(data, "--export", out).succeeded();
  }

  @Test
  void folderWithNoManifestIsReplacedButForWhatTheUserAddedTo() throws IOException {
    run(data, "-p", "models=a", "-p", "model.a.kind=har").succeeded();
    fit(data, "--export", out).succeeded();
    Files.delete(out.resolve(".manifest"));
    fit(data, "--export", out).succeeded();
    run(data).succeeded();
    Files.delete(out.resolve(".manifest"));
    Files.writeString(out.resolve("daily.csv"), "2030-01-02,1\n", StandardOpenOption.APPEND);
    assertThat(fit(data, "--export", out).refusal()).contains("daily.csv");
    Files.writeString(out.resolve("forecasts.csv"), "date,actual,mine\n");
    assertThat(run(data).refusal()).contains("forecasts.csv");
  }

  @Test
  void everyMarketGetsAFolderThatAnySystemCanHold() throws IOException {
    run(stacked("株".repeat(40), "CON", "brk", "BRK"), "-p", "data.symbol=ticker").succeeded();
    List<String> folders = names(out.resolve("markets"));
    assertThat(folders.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct())
        .hasSize(4)
        .contains("brk")
        .doesNotContain("con");
    evovol("report", out).succeeded();
    String page = Files.readString(out.resolve("report.html"));
    folders.forEach(name -> assertThat(page).contains(name.replace("%", "%25") + "/report.html"));
  }

  @Test
  void savedModelLoadsWithALineBreakInAHeading() throws IOException {
    Files.writeString(data, Files.readString(data).replaceFirst("volume", "\"open\ninterest\""));
    Path saved = folder.resolve("saved.json");
    fit(data, "-p", "data.extra=\"open\ninterest\"", "--save", saved).succeeded();
    assertThat(saved).content().contains("open\\ninterest");
    String forecast = evovol("forecast", data, "--saved", saved).succeeded().out();
    String quoted = "\"data.extra\": \"\\\"open\\ninterest\\\"\"";
    assertThat(saved).content().contains(quoted);
    // The files that lack the quotes are older than checksums.
    String early = Files.readString(saved).replaceFirst(",\\s*\"checksum\": \"[^\"]*\"", "");
    Files.writeString(saved, early.replace(quoted, "\"data.extra\": \"open\\ninterest\""));
    assertThat(evovol("forecast", data, "--saved", saved).succeeded().out()).isEqualTo(forecast);
  }

  @Test
  void resultsThatCannotBePrintedFailTheCommand() {
    StringWriter err = new StringWriter();
    var full = new BrokenOutputStream((Throwable) new IOException("No space left on device"));
    assertThat(Main.execute(full, new PrintWriter(err), "--version")).isEqualTo(1);
    assertThat(err.toString()).startsWith("Cannot write the standard output (No space left");
  }

  private Invocation run(Path file, Object... more) {
    return with(List.of("run", file, "-p", "models=har", "--out", out), more);
  }

  private static Invocation fit(Path file, Object... more) {
    return with(List.of("fit", file, "--model", "ridge"), more);
  }

  private static Invocation with(List<Object> start, Object... more) {
    return evovol(Stream.concat(start.stream(), Stream.of(more)).toArray());
  }

  private Path stacked(String... tickers) throws IOException {
    StringBuilder text = new StringBuilder("date,ticker,rv\n");
    double[] rv = MARKET.data().columns().get("rv");
    for (String ticker : tickers) {
      for (int row = 0; row < rv.length; row++) {
        text.append("%s,%s,%s\n".formatted(MARKET.label(row), ticker, rv[row]));
      }
    }
    return Files.writeString(folder.resolve("stacked.csv"), text);
  }

  /** The files in a folder that are not hidden. */
  private static List<String> names(Path folder) {
    return Stream.of(folder.toFile().list()).filter(name -> !name.startsWith(".")).toList();
  }
}
