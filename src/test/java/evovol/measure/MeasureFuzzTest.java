package evovol.measure;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.Damage;
import evovol.error.BadInputException;
import evovol.measure.records.MeasureOptions;
import evovol.table.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasureFuzzTest {
  private static final int TRIALS = Integer.getInteger("trials", 700);

  private record Intact(String kind, String header, IntFunction<String> row) {
    byte[] bytes() {
      return IntStream.range(0, 24)
          .mapToObj(row)
          .collect(Collectors.joining("\n", header, "\n"))
          .getBytes(StandardCharsets.UTF_8);
    }
  }

  private static final List<Intact> FILES =
      List.of(
          new Intact(
              "trades",
              "time,symbol,ex,price,size\n",
              i -> time(i) + ",ES" + "HM".charAt(i % 2) + "4,N," + price(i) + ",5"),
          new Intact(
              "trades",
              "",
              i -> (1_500_000_000 + i) + "," + (1_709_821_800_000L + 60_000 * i) + "," + price(i)),
          new Intact(
              "trades",
              "Time|Trade Price\n",
              i -> "10" + (10 + i) + "00000837000|" + price(i) + (i == 23 ? "\nEND|20180102" : "")),
          new Intact(
              "quotes", "time,bid,ask\n", i -> time(i) + " US/Eastern," + price(i) + ",100.5"),
          new Intact(
              "bars",
              "time,symbol,instrument_id,open,close\n",
              i -> time(i) + ",ES.c.0," + i / 16 + ",100," + price(i)),
          new Intact(
              "options",
              "date,exdate,cp_flag,strike,bid,ask,am_set_flag\n",
              i ->
                  "20100104,20100220,"
                      + "CP".charAt(i % 2)
                      + ","
                      + (95 + i / 2)
                      + ","
                      + (i % 2 == 0 ? 13 - i / 2 + ",14" : 1 + i / 2 + ",14")
                      + ",1"));

  private static final List<Map<String, String>> OPTIONS =
      List.of(
          Map.of(),
          Map.of("session", "09:30-16:00", "zone", "America/New_York"),
          Map.of("session", "18:00-17:00", "interval", "1h", "weights", "whole-sample"));

  @TempDir Path folder;

  @Test
  void anyBytesGiveFiniteRowsOrOneClearError() throws IOException {
    int measured = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      Random random = new Random(seed * 7919L);
      Intact intact = FILES.get(seed % FILES.size());
      byte[] bytes = seed < FILES.size() ? intact.bytes() : Damage.to(intact.bytes(), random);
      if (seed % 50 == 49) {
        random.nextBytes(bytes);
      }
      List<Path> file = List.of(Files.write(folder.resolve("f.csv"), bytes));
      List<List<Path>> kinds =
          List.of("trades", "bars", "quotes", "options").stream()
              .map(kind -> kind.equals(intact.kind) ? file : List.<Path>of())
              .toList();
      Measurer.Inputs inputs =
          new Measurer.Inputs(kinds.get(0), kinds.get(1), kinds.get(2), kinds.get(3), List.of());
      MeasureOptions options =
          new MeasureOptions(OPTIONS.get(seed / FILES.size() % 3), name -> name);
      try {
        Measurement result = Measurer.measure(inputs, options, ReadOptions.DETECT);
        assertThat(result.csv()).as("seed %s", seed).doesNotContain("Infinity", "NaN");
        assertThat(result.table().dated()).as("seed %s", seed).isTrue();
        measured++;
      } catch (BadInputException e) {
        assertThat(seed).as(e.getMessage()).isGreaterThanOrEqualTo(FILES.size());
        assertThat(e.getMessage()).as("seed %s", seed).contains("f.csv").doesNotContain("\n");
      } catch (RuntimeException e) {
        throw new AssertionError(
            "seed " + seed + ": " + new String(bytes, StandardCharsets.UTF_8), e);
      }
    }
    assertThat(measured).isBetween(TRIALS / 25, TRIALS * 9 / 10);
  }

  private static String time(int i) {
    return "2024-03-0" + (7 + i / 12) + " 10:" + (10 + i % 12 * 4) + ":00";
  }

  private static String price(int i) {
    return "100." + (10 + i * 7 % 13);
  }
}
