package evovol.params;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
  @TempDir Path folder;

  @Test
  void overrideOutranksFileWhichOutranksParentsInOrder() throws IOException {
    write("first.params", "a = 1\nb = 1\nc = 1");
    write("second.params", "c = 2\nd = 2");
    Path file =
        write("x.params", "parent.1 = second.params\nparent.0 = first.params\na = 3\nb = 3");
    Parameters keys = Parameters.read(file, List.of("a=4"));
    assertThat(List.of("a", "b", "c", "d", "e").stream().map(k -> keys.integer(k, 9, 0, 9, "")))
        .containsExactly(4, 3, 1, 2, 9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void fileMayHaveAMarkCarriageReturnsAndTrailingComments(String encoding) throws IOException {
    Path file = folder.resolve("x.params");
    Files.writeString(file, "\uFEFFname = Zürich#1   # où\r\n\r\n", Charset.forName(encoding));
    Parameters keys = Parameters.read(file, List.of());
    assertThat(keys.text("name", "")).contains("Zürich#1");
    keys.check();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"har, garch\"",
        "'har,garch'",
        "“har, garch”",
        "['har', 'garch']",
        "har, garch,"
      })
  void quotesAndBracketsRoundOurOwnNamesAreDropped(String value) {
    assertThat(Parameters.of("m=" + value).words("m", List.of(), ""))
        .containsExactly("har", "garch");
  }

  @Test
  void quotesRoundAValueAreDroppedUnlessTheyMarkAName() {
    Parameters keys =
        Parameters.of(
            "n=\"5\"", "b='true'", "t=\"Adj Close\"", "l=\"a, b\"", "p=['a, b', 'c']", "i=[1, 5]");
    assertThat(keys.integer("n", 0, 0, 9, "")).isEqualTo(5);
    assertThat(keys.flag("b", false, "")).isTrue();
    assertThat(keys.verbatim("t", "")).contains("\"Adj Close\"");
    assertThat(keys.text("t", "")).contains("Adj Close");
    assertThat(keys.list("l", List.of(), "")).containsExactly("a, b");
    assertThat(keys.list("p", List.of(), "")).containsExactly("a, b", "c");
    assertThat(keys.integers("i", List.of(), 0, 9, "")).containsExactly(1, 5);
    keys.check();
  }

  @Test
  void aNumberWrittenInTwoWaysIsStillRepeated() {
    Parameters keys = Parameters.of("days = 5, 5.0");
    keys.integers("days", List.of(), 1, 9, "");
    assertThatThrownBy(keys::check).hasMessageContaining("it must be different whole numbers");
  }

  @Test
  void pathIsRelativeToTheFileThatStatesItAndOnlyItsNameIsRecorded() throws IOException {
    Path data = write("layers/in here/d.csv", "");
    write("layers/base.params", "file = in here\\d.csv");
    Parameters keys =
        Parameters.read(write("x.params", "parent.0 = layers/base.params"), List.of());
    assertThat(keys.files("file", "")).containsExactly(data);
    assertThat(keys.resolved()).containsEntry("file", "d.csv");
  }

  @Test
  void everyFaultIsReportedAtOnceWithItsLine() throws IOException {
    Path file =
        write(
            "x.params",
            "populaton = 5\nruns = ten\nrate = 1.5\nquiet = no\nruns = 0\njunk\nfile = ${NO_SUCH_VARIABLE}/a");
    Parameters keys = Parameters.read(file, List.of());
    keys.integer("population", 1, 1, 9, "");
    keys.integer("runs", 1, 1, 9, "");
    keys.number("rate", 0, 0, 1, "");
    keys.flag("quiet", false, "");
    keys.files("file", "");
    assertThatThrownBy(keys::check)
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            """
            x.params:5: runs is already set at x.params:2. Keep one.
            x.params:6: junk is not a setting. Write key = value.
            x.params:5: runs is 0, but it must be a whole number from 1 to 9.
            x.params:3: rate is 1.5, but it must be a number from 0 to 1.
            x.params:4: quiet is no, but it must be one of true | false.
            x.params:7: file is ${NO_SUCH_VARIABLE}/a, but the environment variable NO_SUCH_VARIABLE is not set.
            x.params:1: populaton is not a parameter. Did you mean population?""");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "Infinity", "0x10", "1d", "1,5", "2.5", "1e999", "5 5"})
  void whatJavaAloneWouldTakeForANumberIsRefused(String text) {
    Parameters keys = Parameters.of("n=" + text);
    keys.integer("n", 1, 0, 100, "");
    assertThatThrownBy(keys::check).hasMessageContaining("n is " + text + ", but it must be");
  }

  @Test
  void cycleOfParentsIsNamed() throws IOException {
    write("b.params", "parent.0 = a.params");
    Path file = write("a.params", "parent.0 = b.params");
    assertThatThrownBy(() -> Parameters.read(file, List.of()))
        .hasMessageContaining("a.params -> b.params -> a.params");
  }

  @Test
  void tooManyParentsAreRefused() throws IOException {
    for (int i = 0; i <= ParameterFile.MOST_FILES; i++) {
      write(i + ".params", "parent.0 = " + (i + 1) + ".params");
    }
    assertThatThrownBy(() -> Parameters.read(folder.resolve("0.params"), List.of()))
        .hasMessageContaining("more than 64 parent files");
  }

  @Test
  void layerPackedInTheJarServesAsAParent() throws IOException {
    Parameters keys = Parameters.read(write("x.params", "parent.0 = paper-gp.params"), List.of());
    assertThat(keys.text("model.gp-paper.population", "")).contains("50000");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
