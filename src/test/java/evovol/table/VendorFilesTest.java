package evovol.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import evovol.ResearchData;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class VendorFilesTest {
  @TestFactory
  Stream<DynamicTest> eachDownloadReadsAsExpected() {
    Table expected = read("expected.csv");
    assertThat(expected.rows()).isEqualTo(17);
    return IntStream.range(0, expected.rows())
        .mapToObj(row -> (Function<String, String>) n -> expected.column(n).orElseThrow().text(row))
        .map(field -> dynamicTest(field.apply("file"), () -> check(field)));
  }

  private static void check(Function<String, String> expected) {
    Table table = read(expected.apply("file"));
    double[] values = table.column(expected.apply("value_column")).orElseThrow().numbers();
    int[] rows = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    int last = rows[rows.length - 1];

    assertThat(rows).hasSize(Integer.parseInt(expected.apply("rows_with_value")));
    assertThat(table.stamp(rows[0]).toString()).startsWith(expected.apply("first_date"));
    assertThat(table.stamp(last).toString()).startsWith(expected.apply("last_date"));
    assertThat(values[rows[0]]).isEqualTo(Double.parseDouble(expected.apply("first_value")));
    assertThat(values[last]).isEqualTo(Double.parseDouble(expected.apply("last_value")));
    assertThat(Arrays.stream(rows).mapToDouble(i -> values[i]).average().orElseThrow())
        .isCloseTo(Double.parseDouble(expected.apply("mean_value")), withinPercentage(1e-9));
    if (!table.intraday()) {
      assertThat(IntStream.range(0, table.rows()).mapToObj(table::date)).doesNotHaveDuplicates();
    }
  }

  private static Table read(String name) {
    return Table.read(ResearchData.file("as-downloaded/" + name), ReadOptions.DETECT);
  }
}
