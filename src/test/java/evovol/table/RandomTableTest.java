package evovol.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import evovol.Damage;
import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Run with -Dtables=N for more seeds. */
class RandomTableTest {
  private static final int TABLES = Integer.getInteger("tables", 400);

  @TempDir Path folder;

  @Test
  void aTableInAnyDialectReadsBackEqualWholeOrStreamed() throws IOException {
    for (int seed = 0; seed < TABLES; seed++) {
      RandomTable written = new RandomTable(seed);
      Path file = Files.write(folder.resolve("t"), written.bytes());
      assertThatCode(() -> checkWhole(written, file))
          .as("seed %d", seed)
          .doesNotThrowAnyException();
      assertThatCode(() -> checkStream(written, file))
          .as("seed %d", seed)
          .doesNotThrowAnyException();
    }
  }

  private static void checkWhole(RandomTable written, Path file) {
    Table read = Table.read(file, ReadOptions.DETECT);
    assertThat(IntStream.range(0, read.rows()).mapToObj(read::date)).isEqualTo(written.dates);
    List<Column> columns = read.columns().subList(1, read.columns().size());
    assertThat(columns.stream().map(Column::numbers).toArray(double[][]::new))
        .isEqualTo(written.columns);
    if (written.headed) {
      assertThat(columns).map(Column::name).isEqualTo(written.names);
    }
  }

  private static void checkStream(RandomTable written, Path file) {
    Map<LocalDate, List<Double>> read = streamed(file);
    assertThat(read.keySet()).containsExactlyElementsOf(written.dates);
    assertThat(read.values().stream().mapToDouble(row -> row.get(0)).toArray())
        .isEqualTo(written.columns[0]);
  }

  private static Map<LocalDate, List<Double>> streamed(Path file) {
    Map<LocalDate, List<Double>> read = new TreeMap<>();
    try (RowStream rows = RowStream.open(file, ReadOptions.DETECT)) {
      var fields = rows.head().columns().stream().filter(Column::numeric).map(rows::field).toList();
      while (rows.next()) {
        read.put(rows.stamp().date(), fields.stream().map(RowStream.Field::number).toList());
      }
      assertThat(rows.sha256()).hasSize(64);
    }
    return read;
  }

  @Test
  @Timeout(600)
  void aDamagedTableGivesRowsOrAMessageThatNamesTheFile() throws IOException {
    List<String> refusals = new ArrayList<>();
    for (int seed = 0; seed < TABLES; seed++) {
      byte[] damaged = Damage.to(new RandomTable(seed).bytes(), new Random(seed));
      Path file = Files.write(folder.resolve("t.csv"), damaged);
      Runnable whole =
          () ->
              Table.read(file, ReadOptions.DETECT).columns().stream()
                  .filter(Column::numeric)
                  .forEach(Column::numbers);
      for (Runnable reading : List.of(whole, () -> streamed(file))) {
        try {
          reading.run();
        } catch (BadInputException e) {
          refusals.add(e.getMessage());
        } catch (RuntimeException e) {
          throw new AssertionError("seed " + seed, e);
        }
      }
    }
    assertThat(refusals).hasSizeBetween(TABLES / 2, 2 * TABLES - TABLES / 10);
    assertThat(refusals).allMatch(message -> message.matches("(?s)t\\.csv:\\P{Cc}+\\."));
  }
}
