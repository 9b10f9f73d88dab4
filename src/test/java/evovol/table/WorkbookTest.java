package evovol.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;

  @Test
  void strictWorkbookIsRead() throws IOException {
    assertPrices(
        read(
            xml ->
                xml.replace(
                        "schemas.openxmlformats.org/spreadsheetml/2006",
                        "purl.oclc.org/ooxml/spreadsheetml")
                    .replace(
                        "schemas.openxmlformats.org/officeDocument/2006",
                        "purl.oclc.org/ooxml/officeDocument")));
  }

  @Test
  void cellsOfIsoDatesAreRead() throws IOException {
    assertPrices(
        read(
            xml ->
                xml.replaceAll("t=\"n\"><v>4383(\\d)[.0]*<", "t=\"d\"><v>2020-01-0$1T00:00:00<")));
  }

  @Test
  void datesCountFrom1904WhereTheWorkbookSaysSo() throws IOException {
    Table table = read(xml -> xml.replace("date1904=\"false\"", "date1904=\"1\""));
    assertThat(table.date(0)).isEqualTo("2024-01-02");
    Table bare =
        read(
            xml ->
                xml.replace("date1904=\"false\"", "date1904=\"1\"").replaceAll(" s=\"\\d+\"", ""));
    assertThat(bare.date(0)).isEqualTo("2024-01-02");
  }

  @Test
  void rowsAndCellsNeedNoAddresses() throws IOException {
    assertPrices(read(xml -> xml.replaceAll("<(row|c) r=\"\\w+\"", "<$1")));
  }

  @Test
  void workbookNeedsNoStyles() throws IOException {
    Path file =
        write(xml -> xml.replaceAll(" s=\"\\d+\"|<Override PartName=\"/xl/styles[^>]*>", ""));
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Files.delete(zip.getPath("xl/styles.xml"));
    }
    assertPrices(Table.read(file, ReadOptions.DETECT));
  }

  @Test
  void formulasWithNoValueOrAllWithZeroAskToBeRecalculated() throws IOException {
    for (String value : new String[] {"", "<v/>", "<v>0</v>"}) {
      Table table =
          read(
              xml ->
                  xml.replace("</f>", "</f>" + value)
                      .replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>"));
      assertPrices(table);
      assertThat(table.notes()).singleElement().asString().contains("recalculate");
      assertThatThrownBy(table.column("rv").orElseThrow()::numbers)
          .hasMessageContainingAll("t.xlsx:2: rv", "recalculate");
    }
  }

  @Test
  void zerosThatExcelWorkedOutAreValues() throws IOException {
    Table table = read(xml -> xml.replace("</f>", "</f><v>0</v>"));
    assertThat(table.column("rv").orElseThrow().numbers()).containsOnly(0);
  }

  private static void assertPrices(Table table) {
    assertThat(table.date(0)).isEqualTo("2020-01-01");
    assertThat(table.date(4)).isEqualTo("2020-01-05");
    assertThat(table.column("close").orElseThrow().numbers())
        .containsExactly(101, 102, 103, 104, 105);
  }

  private Table read(UnaryOperator<String> edit) throws IOException {
    return Table.read(write(edit), ReadOptions.DETECT);
  }

  private Path write(UnaryOperator<String> edit) throws IOException {
    byte[] edited = Workbooks.edited(edit);
    assertThat(edited).as("the edit changes something").isNotEqualTo(Workbooks.edited(xml -> xml));
    return Files.write(folder.resolve("t.xlsx"), edited);
  }
}
