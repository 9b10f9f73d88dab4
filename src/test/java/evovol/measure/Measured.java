package evovol.measure;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Invocation;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one {@code evovol measure} reported and wrote. */
public record Measured(JsonNode report, Table table, String csv) {
  public static Measured in(Path folder, Object... args) {
    JsonNode report = attempt(folder, args).json();
    Path daily = folder.resolve("daily.csv");
    try {
      return new Measured(report, Table.read(daily, ReadOptions.DETECT), Files.readString(daily));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Invocation attempt(Path folder, Object... args) {
    Stream<Object> command = Stream.of("measure", "--json", "--out", folder.resolve("daily.csv"));
    return Invocation.evovol(Stream.concat(command, Stream.of(args)).toArray());
  }

  public static Path file(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public double[] column(String name) {
    return table.column(name).orElseThrow().numbers();
  }

  public double first(String column) {
    return column(column)[0];
  }

  public List<String> dates() {
    return IntStream.range(0, table.rows()).mapToObj(row -> table.date(row).toString()).toList();
  }

  public int dropped(String kind, String rule) {
    return report.requiredAt("/records/" + kind + "/dropped/" + rule).asInt();
  }
}
